import type { ReactNode } from "react";
import { netWritten } from "@/reports/model/figures";
import { commitsLink } from "@/reports/model/links";
import type { Query } from "@/reports/model/query";
import type { Movers } from "@/reports/repository/commit-list";
import type { TrendPoint } from "@/reports/repository/trend";
import { Card, Columns } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { Link } from "@/app/components/link";
import { type Column, Table } from "@/app/components/table";
import { CommitCell } from "./commit-cell";

/** The commits that added and cleared most findings. */
export function MoverCards({ movers, query }: { movers: Movers; query: Query }): ReactNode {
  const columns: Column<TrendPoint>[] = [
    { header: "Commit", cell: (commit) => <CommitCell commit={commit} query={query} /> },
    {
      header: "Findings",
      numeric: true,
      cell: (commit) => <Change value={netWritten(commit)} unit="violations" />,
    },
  ];
  const sides = [
    {
      title: "Commits that added most",
      rows: movers.setbacks,
      sort: "added",
      none: "No commit in this range added findings.",
    },
    {
      title: "Commits that cleared most",
      rows: movers.gains,
      sort: "cleared",
      none: "No commit in this range cleared findings.",
    },
  ];
  if (sides.every(({ rows }) => rows.length === 0)) return null;
  return (
    <Columns>
      {sides.map(({ title, rows, sort, none }) => (
        <Card
          flush
          key={title}
          title={title}
          action={
            <Link
              href={commitsLink(query, { sort })}
              aria-label={`More: ${title}`}
              className="link text-[13px] text-muted"
            >
              More →
            </Link>
          }
        >
          <Table label={title} columns={columns} rows={rows} rowKey={(commit) => commit.sha} empty={none} />
        </Card>
      ))}
    </Columns>
  );
}
