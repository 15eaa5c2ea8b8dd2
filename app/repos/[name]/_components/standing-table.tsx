"use client";

import type { ReactNode } from "react";
import type { Standing } from "../../../../reports/repository/breakdown";
import { MOST_COMPARED } from "../../../../reports/render/chart-data";
import { formatCount, formatKept, formatPercent, formatScore } from "../../../../lib/format";
import { allValues, type Query } from "../../../../reports/model/parameters";
import { Card } from "../../../components/card";
import { Change } from "../../../components/change";
import { Link } from "../../../components/link";
import { PathText } from "../../../components/path-text";
import { Sparkline } from "../../../components/sparkline";
import { Table, type Column } from "../../../components/table";
import { refined, type Place } from "./place";

const NO_FOCUS = { rule: undefined, package: undefined, subpackages: undefined };

interface StandingRow extends Standing {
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

function CompareToggle({ row, place }: { row: StandingRow; place: Place }): ReactNode {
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
  rows: StandingRow[];
  /** Each row is one rule's, so its score is a plain percentage. */
  isCompliance: boolean;
  place: Place;
}

/** A client component, as its rows are far smaller to send than their markup. */
export function StandingTable({ title, hint, rows, isCompliance, place }: TableProps): ReactNode {
  const name = (row: StandingRow): ReactNode => (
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
  const violations = (row: StandingRow): ReactNode => (
    <Link
      href={row.page}
      className="text-link relative p-1.5"
      aria-label={`${formatCount(row.violations)} violations: ${row.label}`}
    >
      {formatCount(row.violations)}
    </Link>
  );
  const columns: Column<StandingRow>[] = [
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
