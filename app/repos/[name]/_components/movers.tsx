import type { ReactNode } from "react";
import { commitsPath } from "../../../../reports/model/links";
import { scopeQuery } from "../../../../reports/repository/scope";
import type { ScopeReport } from "../../../../reports/repository/report";
import { violationsMoved, type TrendPoint } from "../../../../reports/repository/trend";
import { Card, Columns } from "../../../components/card";
import { Change } from "../../../components/change";
import { Link } from "../../../components/link";
import { Table, type Column } from "../../../components/table";
import { CommitCell } from "./commit-cell";
import { inRange, type Place } from "./place";

/** The commits that moved the chart most. */
export function Movers({
  report: { movers, chart, focus },
  place,
}: {
  report: ScopeReport;
  place: Place;
}): ReactNode {
  const query = scopeQuery(focus);
  const isScore = chart.unit === "score";
  const columns: Column<TrendPoint>[] = [
    { header: "Commit", cell: (commit) => <CommitCell name={place.name} commit={commit} query={query} /> },
    {
      header: "Violations",
      numeric: true,
      optional: isScore,
      cell: (commit) => <Change value={violationsMoved(commit)} unit="violations" />,
    },
  ];
  if (isScore)
    columns.push({ header: "Points", numeric: true, cell: (commit) => <Change value={commit.change} /> });
  const sides = [
    {
      title: "Largest setbacks",
      rows: movers.setbacks,
      sort: isScore ? "setback" : "introduced",
      none: "No commit in this range made it worse.",
    },
    {
      title: "Largest gains",
      rows: movers.gains,
      sort: isScore ? "gain" : "fixed",
      none: "No commit in this range made it better.",
    },
  ];
  return (
    <Columns>
      {sides.map(({ title, rows, sort, none }) => (
        <Card
          flush
          key={title}
          title={title}
          action={
            <Link
              href={inRange(place, commitsPath(place.name), { ...query, sort })}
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
