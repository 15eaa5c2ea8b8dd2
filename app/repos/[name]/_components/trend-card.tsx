import type { ReactNode } from "react";
import { formatKept, formatPercent, formatScore } from "@/lib/format";
import { chartsLink, commitsLink } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import { type Query, viewed } from "@/reports/model/query";
import type { ChartData, Metric } from "@/reports/render/chart-data";
import { filterLabel } from "@/reports/repository/chart";
import { isCountOnly, type OpenRepository } from "@/reports/repository/open";
import type { RepositorySummary } from "@/reports/repository/report";
import { Card } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { AXIS_LABELS, MetricTabs } from "@/app/components/charts/metric-tabs";
import { TrendChart } from "@/app/components/charts/trend-chart";
import { Link } from "@/app/components/link";
import { rangeText } from "@/app/components/range-picker";

interface Props {
  repository: OpenRepository;
  chart: ChartData & { metric: Metric };
  summary: RepositorySummary;
}

export function TrendCard({ repository, chart, summary }: Props): ReactNode {
  const { query } = repository;
  const { score, change, checked, violations, range } = summary;
  const isOfRule = query.filter.rule !== undefined;
  const scoreName = isOfRule ? "Compliance" : "Score";
  const hint = (
    <>
      {score !== null && (
        <>
          {scoreName}{" "}
          <b className="font-semibold text-ink">{(isOfRule ? formatPercent : formatScore)(score)}</b>{" "}
          <Change value={change} />
          {` · ${formatKept(checked, violations)} sites comply · `}
        </>
      )}
      {rangeText(range)}
    </>
  );
  const button = (label: string, other: Query): ReactNode => (
    <Link href={chartsLink(other)} scroll={false} className="button text-[13px]">
      {label}
    </Link>
  );
  const actions = (
    <>
      {range.preset === null && button("Zoom out", { ...query, period: parsePeriod({}) })}
      {query.view.compare && button("Reset", viewed(query, { ...query.view, compare: undefined }))}
      <MetricTabs
        query={query}
        shown={chart.metric}
        linkOf={chartsLink}
        without={[isCountOnly(repository) && "score", query.view.compare ? "severity" : false]}
      />
    </>
  );
  return (
    <Card id="trend" title={filterLabel(query)} hint={hint} action={actions}>
      <TrendChart
        data={chart}
        label={chart.unit === "score" ? scoreName : AXIS_LABELS[chart.unit]}
        commitsLink={commitsLink(query)}
      />
      <p className="mt-2 flex flex-wrap justify-between gap-x-6 text-xs text-muted">
        <span>
          {chart.unit === "score" &&
            !isOfRule &&
            "The score averages over rules, so it can rise while findings pile up."}
        </span>
        <span className="max-sm:hidden print:hidden">
          {chart.axis === "commits" && "Each step is one commit. "}Click a point to open its commit, or drag
          to zoom.
        </span>
      </p>
    </Card>
  );
}
