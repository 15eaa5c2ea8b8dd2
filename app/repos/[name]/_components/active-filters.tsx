import type { ReactNode } from "react";
import { packageLabel } from "../../../../lib/format";
import { allValues } from "../../../../reports/model/parameters";
import { ROOT } from "../../../../reports/repository/scope";
import { Link } from "../../../components/link";
import { refined, type Place } from "./place";

/** The filters in the URL that have no field of their own, each with a way to drop it. */
export function ActiveFilters({ place, names }: { place: Place; names: readonly string[] }): ReactNode {
  return names.flatMap((name) =>
    allValues(place.query, name).map((value) => {
      const label = `${name}: ${name === "package" && value === ROOT ? packageLabel("") : value}`;
      const without = { [name]: undefined, ...(name === "package" && { subpackages: undefined }) };
      return (
        <Link
          key={name}
          href={refined(place, without)}
          scroll={false}
          aria-label={`Drop the filter ${label}`}
          className="chip self-center bg-accent/12 py-1.5"
        >
          {label} <span aria-hidden>×</span>
        </Link>
      );
    }),
  );
}
