"use client";

import type { ReactNode } from "react";
import type { Severity } from "@/lib/severity";
import { chartsLink, findingsLink } from "@/reports/model/links";
import { type Filter, narrow, type Query, viewed } from "@/reports/model/query";
import { MOST_COMPARED } from "@/reports/render/chart-data";
import type { Figure } from "@/reports/render/lines";
import { type ByColumn, byRow } from "@/app/components/by-column";
import { Link } from "@/app/components/link";
import { PathText } from "@/app/components/path-text";
import { Sparkline } from "@/app/components/sparkline";
import { type Column, Table } from "@/app/components/table";
import { useInBrowser } from "@/app/components/use-in-browser";
import { Count, Toned } from "@/app/components/words";

export interface StatsRow {
  label: string;
  /** What narrows the page to it. */
  filter: Filter;
  /** Its value of the parameter `compare`. */
  series: string;
  note: string;
  severity?: Severity;
  trend: (number | null)[];
  /** Its compliance or its density. */
  measure: string;
  net: Figure;
  violations: number;
}

function CompareToggle({ row, query }: { row: StatsRow; query: Query }): ReactNode {
  const compared = query.view.compare ?? [];
  const isOn = compared.includes(row.series);
  const compare = isOn
    ? compared.filter((series) => series !== row.series)
    : [...compared, row.series].slice(-MOST_COMPARED);
  const label = `${isOn ? "Stop comparing" : "Compare"} ${row.label}`;
  return (
    <Link
      href={`${chartsLink(viewed(query, { ...query.view, compare }))}#trend`}
      aria-label={label}
      title={label}
      className="toggle"
      data-on={isOn || undefined}
    >
      {isOn ? "−" : "+"}
    </Link>
  );
}

interface Props {
  /** What a row is, and what its `measure` is. */
  noun: string;
  measure: string;
  rows: ByColumn<StatsRow>;
  query: Query;
  empty: string;
}

/** A client component, as its rows are far smaller to send than their markup. */
export function StatsTable({ noun, measure, rows, query, empty }: Props): ReactNode {
  const isInBrowser = useInBrowser();
  const name = (row: StatsRow): ReactNode => (
    <>
      <Link
        href={chartsLink(viewed(narrow(query, row.filter), { metric: query.view.metric }))}
        className="row-link wrap-anywhere"
      >
        <PathText path={row.label} />
      </Link>
      <div className="text-xs text-muted">
        {row.severity && (
          <span className={row.severity === "bug" ? "font-medium text-bad" : undefined}>
            {row.severity} ·{" "}
          </span>
        )}
        {row.note}
      </div>
    </>
  );
  const columns: Column<StatsRow>[] = [
    { header: noun, cell: name },
    {
      header: "Trend",
      numeric: true,
      optional: true,
      cell: (row) => <Sparkline values={row.trend} width={56} />,
    },
    { header: measure, numeric: true, optional: true, cell: (row) => row.measure },
    { header: "Net", numeric: true, cell: (row) => <Toned {...row.net} /> },
    {
      header: "Open",
      numeric: true,
      cell: (row) => <Count value={row.violations} href={findingsLink(narrow(query, row.filter))} />,
    },
    {
      header: <span className="sr-only">Compare</span>,
      numeric: true,
      cell: (row) => <CompareToggle row={row} query={query} />,
    },
  ];
  return (
    <Table
      scrolls
      label={`${noun}s`}
      columns={columns}
      omitsFolded={!isInBrowser}
      rows={byRow(rows)}
      rowKey={(row) => row.series}
      empty={empty}
    />
  );
}
