"use client";

import type { ReactNode } from "react";
import type { Severity } from "@/lib/severity";
import { chartsLink, findingsLink } from "@/reports/model/links";
import { type Filter, narrow, type Query } from "@/reports/model/query";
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
  /** For a rule: how many of its sites comply. */
  note?: string;
  severity?: Severity;
  trend: (number | null)[];
  /** Its compliance or its density. */
  measure: string;
  net: Figure;
  violations: number;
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
      <Link href={chartsLink(narrow(query, row.filter))} className="row-link wrap-anywhere">
        <PathText path={row.label} />
      </Link>
      <div className="text-xs text-muted">
        {row.severity && (
          <span className={row.severity === "bug" ? "font-medium text-bad" : undefined}>{row.severity}</span>
        )}
        {row.note && ` · ${row.note}`}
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
  ];
  return (
    <Table
      scrolls
      label={`${noun}s`}
      columns={columns}
      omitsFolded={!isInBrowser}
      rows={byRow(rows)}
      rowKey={(row) => row.label}
      empty={empty}
    />
  );
}
