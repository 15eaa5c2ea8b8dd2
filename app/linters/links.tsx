import type { ReactNode } from "react";
import { type LinterUsage, lintersLink } from "@/reports/linters/usage";
import { withQuery } from "@/reports/model/parameters";
import { type Filter, narrow, type Query, type Subject } from "@/reports/model/query";
import { exceptionsLink } from "@/reports/render/exceptions";
import { Link } from "@/app/components/link";
import { Count } from "@/app/components/words";

interface Props {
  query: Query;
  of: Subject & Filter;
}

/** This page, narrowed to a linter or a repository. */
export function Narrowed({ query, of, children }: Props & { children: ReactNode }): ReactNode {
  return (
    <Link href={lintersLink(narrow(query, of))} className="link font-medium">
      {children}
    </Link>
  );
}

export function Suppressions({ query, of, count }: Props & { count: number }): ReactNode {
  return <Count value={count} href={exceptionsLink(narrow(query, of))} />;
}

/** Where an admin previews turning a linter on everywhere. Undefined for others, and if no rule measures it. */
export function previewLink({ name, rules }: LinterUsage, { viewer }: Query): string | undefined {
  return viewer.isAdmin && rules.length > 0 ? withQuery("/policy", { enable: name }) : undefined;
}
