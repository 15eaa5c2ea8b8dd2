import type { ReactNode } from "react";
import { packageLabel } from "@/lib/format";
import { type Filter, narrow, type Query, type Subject, viewed } from "@/reports/model/query";
import { Link } from "./link";

interface Props {
  query: Query;
  /** Those that the page shows in no other way. */
  names: readonly Exclude<keyof Subject | keyof Filter, "isFolderOnly">[];
  /** This page under another query. */
  linkOf: (query: Query) => string;
}

/** What narrows the page, each with a way to drop it. */
export function ActiveFilters({ query, names, linkOf }: Props): ReactNode {
  const values = { ...query.subject, ...query.filter };
  const chips = names.flatMap((name) => {
    const value = values[name];
    if (value === undefined) return [];
    const label = `${name}: ${name === "package" ? packageLabel(value) + (value && values.isFolderOnly ? " only" : "") : value}`;
    const wider = narrow(query, { [name]: undefined, ...(name === "package" && { isFolderOnly: false }) });
    return (
      <Link
        key={name}
        href={linkOf(viewed(wider, { ...query.view, page: undefined }))}
        scroll={false}
        aria-label={`Remove the filter ${label}`}
        className="chip bg-accent/12 py-1.5"
      >
        {label} <span aria-hidden>×</span>
      </Link>
    );
  });
  return chips.length > 0 && <div className="flex flex-wrap items-center gap-2">{chips}</div>;
}
