import type { ReactNode } from "react";
import type { Standing } from "../../../../reports/breakdown";
import { MOST_COMPARED } from "../../../../reports/chart";
import {
  formatCount,
  formatKept,
  formatPercent,
  formatScore,
  packageLabel,
} from "../../../../reports/format";
import { packagePath, repositoryRulePath } from "../../../../reports/paths";
import { allValues, type Query } from "../../../../reports/query";
import { ROOT, scopeQuery } from "../../../../reports/scope";
import type { ScopeReport } from "../../../../reports/scope-reports";
import { Card } from "../../../components/card";
import { Change } from "../../../components/change";
import { Link } from "../../../components/link";
import { PathText } from "../../../components/path-text";
import { Sparkline } from "../../../components/sparkline";
import { Table, type Column } from "../../../components/table";
import { inRange, refined, type Place } from "./place";

const MOST_PACKAGES = 150;
const NO_FOCUS = { rule: undefined, package: undefined, subpackages: undefined };

interface Row extends Standing {
  label: string;
  summary?: string;
  isCount: boolean;
  isCurrent: boolean;
  /** The parameters that switch the chart to it. */
  focus: Query;
  /** Its value of the parameter `compare`. */
  series: string;
  page: string;
}

function CompareToggle({ row, place }: { row: Row; place: Place }): ReactNode {
  const compared = allValues(place.query, "compare");
  const isOn = compared.includes(row.series);
  const compare = isOn
    ? compared.filter((series) => series !== row.series)
    : [...compared, row.series].slice(-MOST_COMPARED);
  const label = `${isOn ? "Stop comparing" : "Compare"} ${row.label}`;
  return (
    <Link
      href={`${refined(place, { compare })}#trend`}
      aria-label={label}
      title={label}
      className="toggle"
      data-on={isOn || undefined}
    >
      {isOn ? "−" : "+"}
    </Link>
  );
}

interface TableProps {
  title: string;
  hint: ReactNode;
  rows: Row[];
  /** Each row is one rule's, so its score is a plain percentage. */
  isCompliance: boolean;
  place: Place;
}

function StandingTable({ title, hint, rows, isCompliance, place }: TableProps): ReactNode {
  const name = (row: Row): ReactNode => (
    <>
      <Link
        href={`${refined(place, { ...NO_FOCUS, ...(!row.isCurrent && row.focus) })}#trend`}
        title={row.summary}
        className="row-link wrap-anywhere"
      >
        <PathText path={row.label} />
      </Link>
      <div className="text-xs text-muted">
        {row.isCount ? "Counted, outside the score" : formatKept(row.checked, row.violations)}
      </div>
    </>
  );
  const violations = (row: Row): ReactNode => (
    <Link
      href={row.page}
      className="text-link relative p-1.5"
      aria-label={`${formatCount(row.violations)} violations: ${row.label}`}
    >
      {formatCount(row.violations)}
    </Link>
  );
  const columns: Column<Row>[] = [
    { header: title.slice(0, -1), cell: name },
    {
      header: "Trend",
      numeric: true,
      optional: true,
      cell: (row) => <Sparkline values={row.sparkline} width={56} />,
    },
    {
      header: isCompliance ? "Kept" : "Score",
      numeric: true,
      cell: (row) => (isCompliance ? formatPercent : formatScore)(row.score),
    },
    {
      header: "Change",
      numeric: true,
      optional: true,
      cell: (row) =>
        row.isCount ? (
          <Change value={row.violationsChange} unit="violations" />
        ) : (
          <Change value={row.change} />
        ),
    },
    { header: "Broken", numeric: true, cell: violations },
    {
      header: <span className="sr-only">Compare</span>,
      numeric: true,
      cell: (row) => <CompareToggle row={row} place={place} />,
    },
  ];
  return (
    <Card flush title={title} hint={hint}>
      <Table
        scrolls
        label={title}
        columns={columns}
        rows={rows}
        rowKey={(row) => row.series}
        isCurrent={(row) => row.isCurrent}
        empty="Nothing was checked here at the end of the range."
      />
    </Card>
  );
}

interface Props {
  report: ScopeReport;
  place: Place;
}

const HOW = "A row switches the chart; + adds it to the chart.";

export function RuleStandings({ report: { rules, scope, focus }, place }: Props): ReactNode {
  const rows = rules
    .filter((rule) => rule.checked + rule.suppressed > 0 || rule.countOnly)
    .map((rule) => ({
      ...rule,
      label: rule.id,
      isCount: rule.countOnly,
      isCurrent: rule.id === focus.rule,
      focus: { rule: rule.id },
      series: `rule:${rule.id}`,
      page: inRange(place, repositoryRulePath(place.name, rule.id), scopeQuery(scope)),
    }));
  const idle = rules.length - rows.length;
  const hint = `${HOW}${idle > 0 ? ` ${formatCount(idle)} more found no site.` : ""}`;
  return <StandingTable title="Rules" hint={hint} rows={rows} isCompliance place={place} />;
}

export function PackageStandings({ report: { packages, rules, scope, focus }, place }: Props): ReactNode {
  const rows = packages.slice(0, MOST_PACKAGES).map((standing) => {
    const { path, hasSubpackages } = standing;
    const subpackages = hasSubpackages ? "no" : undefined;
    return {
      ...standing,
      label: packageLabel(path),
      isCount: rules.every((rule) => rule.countOnly),
      isCurrent: path === focus.package && !(focus.subpackages && (hasSubpackages || path === scope.package)),
      focus: { package: path || ROOT, subpackages: path === scope.package ? "no" : path && subpackages },
      series: `package:${path || ROOT}`,
      page: inRange(place, packagePath(place.name, path), { rule: scope.rule ?? undefined, subpackages }),
    };
  });
  const hint =
    packages.length > rows.length
      ? `The ${rows.length} with most violations, of ${formatCount(packages.length)}. ${HOW}`
      : HOW;
  return (
    <StandingTable
      title="Packages"
      hint={hint}
      rows={rows}
      isCompliance={scope.rule !== null}
      place={place}
    />
  );
}
