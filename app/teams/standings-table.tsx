import type { ReactNode } from "react";
import { formatCount, formatKept, formatPercent, formatScore } from "../../lib/format";
import type { Standing } from "../../reports/teams/standing";
import { Change } from "../components/change";
import { Link } from "../components/link";
import { Sparkline } from "../components/sparkline";
import { Table, type Column } from "../components/table";

type Row = Standing & { name: string };

function NewCode({ newCode }: Pick<Standing, "newCode">): ReactNode {
  if (newCode.checked === 0) return <span className="text-muted">–</span>;
  return (
    <>
      {formatPercent(newCode.compliance)}
      <div className="text-xs text-muted">{formatKept(newCode.checked, newCode.violations)}</div>
    </>
  );
}

const FIGURES: Column<Row>[] = [
  {
    header: "Trend",
    optional: true,
    cell: ({ trend }) => <Sparkline values={trend.map(({ score }) => score)} />,
  },
  {
    header: "Score",
    numeric: true,
    cell: ({ score }) => <b className="font-semibold">{formatScore(score)}</b>,
  },
  { header: "1 wk", numeric: true, cell: ({ change }) => <Change value={change.week} /> },
  { header: "4 wk", numeric: true, cell: ({ change }) => <Change value={change.fourWeeks} /> },
  {
    header: "12 wk",
    numeric: true,
    optional: true,
    cell: ({ change }) => <Change value={change.twelveWeeks} />,
  },
  { header: "New code", numeric: true, optional: true, cell: ({ newCode }) => <NewCode newCode={newCode} /> },
  { header: "Introduced", numeric: true, optional: true, cell: ({ introduced }) => formatCount(introduced) },
  { header: "Fixed", numeric: true, optional: true, cell: ({ fixed }) => formatCount(fixed) },
];

interface Props<Item> {
  /** What a row is. */
  noun: string;
  rows: readonly Item[];
  hrefOf: (row: Item) => string;
  /** A line under the name. */
  noteOf: (row: Item) => ReactNode;
}

export function StandingsTable<Item extends Row>({ noun, rows, hrefOf, noteOf }: Props<Item>): ReactNode {
  const name: Column<Item> = {
    header: noun,
    cell: (row) => (
      <div className="wrap-anywhere">
        <Link href={hrefOf(row)} className="row-link">
          {row.name}
        </Link>
        <div className="text-xs text-muted">{noteOf(row)}</div>
      </div>
    ),
  };
  return (
    <Table label={`${noun} scores`} columns={[name, ...FIGURES]} rows={rows} rowKey={(row) => row.name} />
  );
}
