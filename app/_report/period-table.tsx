import type { ReactNode } from "react";
import { formatCount, formatDensity, formatKept, formatPercent, formatScore } from "@/lib/format";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { findingsLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import { netFigure } from "@/reports/render/lines";
import type { PeriodStats } from "@/reports/teams/period-stats";
import { Link } from "@/app/components/link";
import { Sparkline } from "@/app/components/sparkline";
import { type Column, Table } from "@/app/components/table";
import { Count, Toned } from "@/app/components/words";

type Row = PeriodStats & { name: string };

interface Props<Item> {
  /** What a row is. */
  noun: string;
  rows: readonly Item[];
  queryOf: (row: Item) => Query;
  hrefOf: (query: Query) => string;
  /** A line under the name. */
  noteOf: (row: Item) => ReactNode;
}

export function PeriodTable<Item extends Row>({
  noun,
  rows,
  queryOf,
  hrefOf,
  noteOf,
}: Props<Item>): ReactNode {
  const flow = (header: string, kind: FindingEventKind): Column<Item> => ({
    header,
    numeric: true,
    optional: "wide",
    cell: (row) => <Count value={row[kind]} href={findingsLink(queryOf(row), { kind })} />,
  });
  const name = (row: Item): ReactNode => (
    <div className="min-w-20 wrap-anywhere sm:min-w-32">
      <Link href={hrefOf(queryOf(row))} className="row-link">
        {row.name}
      </Link>
      <div className="text-xs text-muted">{noteOf(row)}</div>
    </div>
  );
  const columns: Column<Item>[] = [
    { header: noun, cell: name },
    {
      header: "Bugs",
      numeric: true,
      cell: (row) => (
        <>
          <Count value={row.severities.bug} href={findingsLink(narrow(queryOf(row), { severity: "bug" }))} />
          {row.severities.bug > row.urgent && (
            <div className="text-xs text-muted">{`${formatCount(row.severities.bug - row.urgent)} in tests`}</div>
          )}
        </>
      ),
    },
    {
      header: "Open",
      numeric: true,
      cell: (row) => <Count value={row.violations} href={findingsLink(queryOf(row))} />,
    },
    {
      header: "Trend",
      numeric: true,
      optional: "wide",
      cell: ({ trend }) => <Sparkline values={trend.map(({ violations }) => violations)} />,
    },
    { header: "Net", numeric: true, cell: (row) => <Toned {...netFigure(row)} /> },
    flow("Introduced", "introduced"),
    flow("Fixed", "fixed"),
    { header: "Density", numeric: true, optional: true, cell: ({ density }) => formatDensity(density) },
    { header: "Edits", numeric: true, optional: true, cell: ({ edits }) => formatCount(edits) },
    {
      header: "New code",
      numeric: true,
      optional: true,
      cell: ({ newCode }) => (
        <span title={formatKept(newCode.checked, newCode.violations)}>
          {formatPercent(newCode.compliance)}
        </span>
      ),
    },
    { header: "Score", numeric: true, optional: "wide", cell: ({ score }) => formatScore(score) },
  ];
  return <Table label={`${noun} figures`} columns={columns} rows={rows} rowKey={(row) => row.name} />;
}
