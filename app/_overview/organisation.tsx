import type { ReactNode } from "react";
import { plural } from "@/lib/format";
import { linkTo } from "@/reports/model/links";
import { type Query, viewed } from "@/reports/model/query";
import type { Overview } from "@/reports/overview";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { MatrixTable } from "@/app/components/matrix";
import { Segments } from "@/app/components/tabs";

export const overviewLink = (query: Query): string => linkTo("/", query);

/** Why the totals may be incomplete. */
export function Caveats({ report: { totals, query } }: { report: Overview }): ReactNode {
  const { failing, unscored } = totals;
  return (
    <p className="-mt-2 flex flex-wrap gap-x-4 text-[13px] text-muted empty:hidden">
      {failing > 0 && (
        <Link
          href={`${overviewLink(viewed(query, { ...query.view, sort: "failing" }))}#repositories`}
          className="link font-medium text-bad"
        >
          {`A sync failed or a policy is broken in ${plural(failing, "repository", "repositories")}.`}
        </Link>
      )}
      {unscored > 0 && (
        <span>{`${plural(unscored, "repository is", "repositories are")} still being scored and not included.`}</span>
      )}
    </p>
  );
}

export function Conventions({ report: { query, matrix } }: { report: Overview }): ReactNode {
  if (matrix.rules.length === 0) return null;
  const shown = query.view.rows ?? "repositories";
  const tabs = (["repositories", "teams"] as const).map((rows) => ({
    label: rows === "teams" ? "Teams" : "Repositories",
    href: overviewLink(viewed(query, { ...query.view, rows })),
    isCurrent: rows === shown,
  }));
  const hint = `The ${shown} and rules with most open findings. The stronger the colour, the larger the share of sites that violate the rule.`;
  return (
    <Card title="Findings by rule" hint={hint} action={<Segments label="Rows" tabs={tabs} />}>
      <MatrixTable
        isByShare
        label={`Findings of ${shown} by rule`}
        matrix={matrix}
        query={query}
        rowsAre={shown}
      />
    </Card>
  );
}
