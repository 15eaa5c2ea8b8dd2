import type { ReactNode } from "react";
import { formatScore, plural } from "@/lib/format";
import { linkTo } from "@/reports/model/links";
import { type Query, viewed } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import type { Overview } from "@/reports/overview";
import { Card } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { AXIS_LABELS, MetricTabs } from "@/app/components/charts/metric-tabs";
import { TrendChart } from "@/app/components/charts/trend-chart";
import { Link } from "@/app/components/link";
import { MatrixTable } from "@/app/components/matrix";
import { rangeText } from "@/app/components/range-picker";
import { Segments } from "@/app/components/tabs";

export const overviewLink = (query: Query): string => linkTo("/", query);

/** What keeps the totals from being whole. */
export function Doubts({ report: { totals, query } }: { report: Overview }): ReactNode {
  const { failing, unscored } = totals;
  return (
    <p className="-mt-2 flex flex-wrap gap-x-4 text-[13px] text-muted empty:hidden">
      {failing > 0 && (
        <Link
          href={`${overviewLink(viewed(query, { sort: "failing" }))}#repositories`}
          className="link font-medium text-bad"
        >
          {`A sync failed or a policy is broken in ${plural(failing, "repository", "repositories")}.`}
        </Link>
      )}
      {unscored > 0 && (
        <span>{`${plural(unscored, "repository is", "repositories are")} not fully scored yet, and in no figure.`}</span>
      )}
    </p>
  );
}

export function OrganisationTrend({
  report: { query, range, chart, totals },
}: {
  report: Overview;
}): ReactNode {
  const days =
    query.period.params.range && range.preset !== "all"
      ? "Up to each repository’s last commit"
      : rangeText(range);
  const hint = (
    <>
      Score <b className="font-semibold text-ink">{formatScore(totals.score)}</b>{" "}
      <Change value={totals.change} /> · {days}
    </>
  );
  return (
    <Card
      id="trend"
      title={subjectTitle(query.subject)}
      hint={hint}
      action={<MetricTabs query={query} shown={query.view.metric ?? "violations"} linkOf={overviewLink} />}
    >
      <TrendChart data={chart} label={AXIS_LABELS[chart.unit]} height={220} />
    </Card>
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
  const hint = `Open findings of the ${shown} and rules that have most. The deeper a cell, the larger the share of its sites that is broken.`;
  return (
    <Card title="Who keeps which convention" hint={hint} action={<Segments label="Rows" tabs={tabs} />}>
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
