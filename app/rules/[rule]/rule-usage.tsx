import type { ReactNode } from "react";
import { formatCount, formatKept, formatPercent, plural } from "../../../lib/format";
import { repositoryRulePath } from "../../../reports/model/links";
import { type Paged, type Query, withQuery } from "../../../reports/model/parameters";
import { type RuleInRepository, rulePath, type RuleReport } from "../../../reports/rules/rule";
import { roundScore } from "../../../reports/model/score";
import { Card } from "../../components/card";
import { Change } from "../../components/change";
import { TrendChart } from "../../components/charts/trend-chart";
import { Link } from "../../components/link";
import { Pagination } from "../../components/pagination";
import { Sparkline } from "../../components/sparkline";
import { Stat, Stats } from "../../components/stat";
import { type Column, Table } from "../../components/table";
import { Segments } from "../../components/tabs";
import { Compliance } from "../rule-table";

const METRICS = { score: "Compliance", violations: "Violations" };

interface Props {
  report: RuleReport;
  query: Query;
}

export function RuleHeadline({
  report: { rule, range, headline, repositories },
}: {
  report: RuleReport;
}): ReactNode {
  const breaking = repositories.filter(({ violations }) => violations > 0).length;
  return (
    <Stats>
      {!rule.countOnly && (
        <Stat
          label="Compliance"
          value={formatPercent(headline.score)}
          change={headline.change !== null && <Change value={headline.change} />}
          detail={
            headline.checked > 0 ? `${formatKept(headline.checked, headline.violations)} sites` : "No sites"
          }
        />
      )}
      <Stat
        label="Violations"
        value={formatCount(headline.violations)}
        change={range.preset !== "all" && <Change value={headline.violationsChange} unit="violations" />}
        detail={rule.suppressed > 0 && `and ${formatCount(rule.suppressed)} suppressed today`}
        href="#repositories"
      />
      <Stat
        label="Broken in"
        value={formatCount(breaking)}
        detail={`of ${plural(repositories.length, "repository", "repositories")}`}
        href="#repositories"
      />
    </Stats>
  );
}

export function RuleTrend({
  report: { rule, trend },
  query,
  metric,
}: Props & { metric: keyof typeof METRICS }): ReactNode {
  const unit = rule.countOnly ? "violations" : metric;
  const tabs = Object.entries(METRICS).map(([name, label]) => ({
    label,
    href: withQuery(rulePath(rule.id), query, { metric: name }),
    isCurrent: name === unit,
  }));
  const points = trend.map(({ time, checked, violations, ...point }) => ({
    time,
    checked,
    violations,
    values: [unit === "score" ? roundScore(point.score) : violations],
  }));
  return (
    <Card
      title="In all repositories"
      hint="At the end of each week. Open a repository below for single commits."
      action={!rule.countOnly && <Segments label="Metric" tabs={tabs} />}
    >
      <TrendChart
        label={METRICS[unit]}
        data={{ unit, axis: "time", series: [rule.id], points }}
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
  const { range, from, to } = query;
  const scored: Column<RuleInRepository>[] = [
    { header: "Compliance", numeric: true, cell: (row) => <Compliance of={row} /> },
    { header: "Change", numeric: true, optional: true, cell: (row) => <Change value={row.change} /> },
  ];
  const counted: Column<RuleInRepository>[] = [
    {
      header: "Change",
      numeric: true,
      cell: (row) => <Change value={row.violationsChange} unit="violations" />,
    },
  ];
  const columns: Column<RuleInRepository>[] = [
    {
      header: "Repository",
      cell: ({ name }) => (
        <Link
          href={withQuery(repositoryRulePath(name, rule.id), { range, from, to })}
          className="row-link wrap-anywhere"
        >
          {name}
        </Link>
      ),
    },
    { header: "Trend", optional: true, cell: (row) => <Sparkline values={row.sparkline} width={120} /> },
    ...(rule.countOnly ? counted : scored),
    { header: "Violations", numeric: true, cell: (row) => formatCount(row.violations) },
  ];
  return (
    <Card flush id="repositories" title="By repository" hint="Most violations first.">
      <Table label="Repositories" columns={columns} rows={page.items} rowKey={(row) => row.name} />
      <Pagination paging={page} path={rulePath(rule.id)} query={query} anchor="repositories" />
    </Card>
  );
}
