import type { ReactNode } from "react";
import { formatKept, formatPercent } from "@/lib/format";
import { chartsLink, findingsLink } from "@/reports/model/links";
import type { Paged } from "@/reports/model/parameters";
import { narrow, type Query } from "@/reports/model/query";
import { netFigure } from "@/reports/render/lines";
import { sampledChart } from "@/reports/render/series";
import type { RuleInRepository, RuleReport } from "@/reports/rules/rule";
import { Card } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { AXIS_LABELS, MetricTabs } from "@/app/components/charts/metric-tabs";
import { TrendChart } from "@/app/components/charts/trend-chart";
import { Link } from "@/app/components/link";
import { Pagination } from "@/app/components/pagination";
import { rangeText } from "@/app/components/range-picker";
import { Sparkline } from "@/app/components/sparkline";
import { type Column, Table } from "@/app/components/table";
import { Count, Toned } from "@/app/components/words";
import { Compliance } from "@/app/rules/rule-table";

interface Props {
  report: RuleReport;
  query: Query;
}

export function RuleTrend({ report: { rule, trend, headline, range }, query }: Props): ReactNode {
  const asked = query.view.metric ?? "score";
  const metric = asked === "severity" || (asked === "score" && rule.countOnly) ? "violations" : asked;
  const hint = (
    <>
      {headline.score !== null && (
        <>
          Compliance <b className="font-semibold text-ink">{formatPercent(headline.score)}</b>{" "}
          <Change value={headline.change} />
          {` · ${formatKept(headline.checked, headline.violations)} sites · `}
        </>
      )}
      {rangeText(range)}, week by week
    </>
  );
  return (
    <Card
      title="In all repositories"
      hint={hint}
      action={
        <MetricTabs query={query} shown={metric} linkOf={chartsLink} without={[rule.countOnly && "score"]} />
      }
    >
      <TrendChart
        label={metric === "score" ? "Compliance" : AXIS_LABELS[metric]}
        data={sampledChart(rule.id, metric, trend.times, trend.states)}
        height={260}
      />
    </Card>
  );
}

export function RuleRepositories({
  report: { rule },
  query,
  page,
}: Props & { page: Paged<RuleInRepository> }): ReactNode {
  const queryOf = ({ name }: RuleInRepository): Query => narrow(query, { repo: name });
  const columns: Column<RuleInRepository>[] = [
    {
      header: "Repository",
      cell: (row) => (
        <Link href={chartsLink(queryOf(row))} className="row-link wrap-anywhere">
          {row.name}
        </Link>
      ),
    },
    { header: "Trend", optional: true, cell: (row) => <Sparkline values={row.findingsLine} width={120} /> },
    ...(rule.countOnly
      ? []
      : [{ header: "Compliance", numeric: true, cell: (row: RuleInRepository) => <Compliance of={row} /> }]),
    { header: "Net", numeric: true, cell: (row) => <Toned {...netFigure(row)} /> },
    {
      header: "Open",
      numeric: true,
      cell: (row) => <Count value={row.violations} href={findingsLink(queryOf(row))} />,
    },
  ];
  return (
    <Card flush id="repositories" title="By repository" hint="Most findings first.">
      <Table label="Repositories" columns={columns} rows={page.items} rowKey={(row) => row.name} />
      <Pagination paging={page} path={chartsLink(query)} anchor="repositories" />
    </Card>
  );
}
