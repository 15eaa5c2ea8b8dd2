import type { ReactNode } from "react";
import { formatAgo, formatDensity, plural } from "@/lib/format";
import { chartsLink, findingsLink, linkTo } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import type { Overview, RepositoryRow } from "@/reports/overview";
import { netFigure } from "@/reports/render/lines";
import { isBusy } from "@/reports/repository/status";
import { Card } from "@/app/components/card";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { Link } from "@/app/components/link";
import { Pagination } from "@/app/components/pagination";
import { Sparkline } from "@/app/components/sparkline";
import { SyncProgress } from "@/app/components/sync-progress";
import { type Column, Table } from "@/app/components/table";
import { Count, Toned } from "@/app/components/words";

const CONDITIONS: Record<string, string> = {
  empty: "No commits",
  "no-go": "No Go code",
  shallow: "Shallow clone",
};
/** A list this short needs no search. */
const FEW = 8;
const SORTS = [
  ["", "By name"],
  ["bugs", "Most bugs first"],
  ["net", "Largest rise first"],
  ["density", "Highest density first"],
  ["violations", "Most findings first"],
  ["failing", "Failing first"],
] as const;

function Health({ row }: { row: RepositoryRow }): ReactNode {
  if (isBusy(row)) return <SyncProgress repository={row} />;
  if (row.lastError)
    return (
      <p className="line-clamp-3 text-[13px] text-bad">
        {row.paused && "Paused. "}Sync failed: {row.lastError}
      </p>
    );
  const facts = [
    row.condition && CONDITIONS[row.condition],
    row.isPartial ? "Only partly scored" : row.commits > 0 && plural(row.commits, "commit"),
    row.lastCommitAt && `last commit ${formatAgo(row.lastCommitAt)}`,
    row.lastSyncAt && `fetched ${formatAgo(row.lastSyncAt)}`,
    row.paused && "paused",
  ];
  return (
    <p className="text-[13px] text-muted">
      {row.policyError && <span className="text-warn">Its policy is broken · </span>}
      {facts.filter(Boolean).join(" · ")}
    </p>
  );
}

export function RepositoryTable({
  report: { query, repositories, totals },
}: {
  report: Overview;
}): ReactNode {
  const queryOf = ({ name }: RepositoryRow): Query => narrow(query, { repo: name });
  const name = (row: RepositoryRow): ReactNode => (
    <div className="py-1 wrap-anywhere">
      <Link href={chartsLink(queryOf(row))} className="row-link text-[15px]">
        {row.name}
      </Link>
      {row.team && <span className="badge ml-2">{row.team}</span>}
      <Health row={row} />
    </div>
  );
  const figure = (
    header: string,
    cell: Column<RepositoryRow>["cell"],
    optional = false,
  ): Column<RepositoryRow> => ({
    header,
    numeric: true,
    optional,
    cell: (row) => (row.checked > 0 ? cell(row) : <span className="text-muted">–</span>),
  });
  const columns: Column<RepositoryRow>[] = [
    { header: "Repository", cell: name },
    figure("Bugs", (row) => (
      <Count value={row.severities.bug} href={findingsLink(narrow(queryOf(row), { severity: "bug" }))} />
    )),
    figure("Open", (row) => <Count value={row.violations} href={findingsLink(queryOf(row))} />),
    figure("Trend", (row) => <Sparkline values={row.findingsLine} width={112} />, true),
    figure("Net", (row) => <Toned {...netFigure(row)} />),
    figure("Density", (row) => formatDensity(row.density), true),
  ];
  const { q, sort } = query.view;
  const filters = (totals.repositories > FEW || q !== undefined) && (
    <FilterForm label="Filter the repositories">
      <SearchField name="q" label="Find by name or team" value={q} />
      <Select name="sort" label="Order" value={sort === "name" ? "" : sort} options={SORTS} />
    </FilterForm>
  );
  return (
    <Card
      flush
      id="repositories"
      title={plural(totals.repositories, "repository", "repositories")}
      action={filters}
    >
      <Table
        label="Repositories"
        columns={columns}
        rows={repositories.items}
        rowKey={(row) => row.name}
        empty="No repository matches."
      />
      <Pagination paging={repositories} path={linkTo("/", query)} anchor="repositories" />
    </Card>
  );
}
