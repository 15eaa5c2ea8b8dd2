import type { ReactNode } from "react";
import { formatAgo, formatCount, formatScore, plural } from "../../lib/format";
import { isBusy, type Overview, type RepositoryRow } from "../../reports/overview";
import { findingsPath, repositoryPath } from "../../reports/model/links";
import { oneValue, withQuery, type Query } from "../../reports/model/parameters";
import { PRESETS } from "../../reports/model/presets";
import { Card } from "../components/card";
import { Change } from "../components/change";
import { SearchField, Select } from "../components/fields";
import { FilterForm } from "../components/filter-form";
import { Link } from "../components/link";
import { Pagination } from "../components/pagination";
import { RangePicker } from "../components/range-picker";
import { Sparkline } from "../components/sparkline";
import { SyncProgress } from "../components/sync-progress";
import { Table, type Column } from "../components/table";

const CONDITIONS: Record<string, string> = {
  empty: "No commits",
  "no-go": "No Go code",
  shallow: "Shallow clone",
};
/** A list this short needs no search. */
const FEW = 8;
const SORTS = [
  ["", "By name"],
  ["score", "Lowest score first"],
  ["change", "Largest fall first"],
  ["violations", "Most violations first"],
  ["failing", "Failing first"],
] as const;

function Health({ row }: { row: RepositoryRow }): ReactNode {
  if (isBusy(row)) return <SyncProgress repository={row} />;
  if (row.lastError) return <p className="line-clamp-3 text-[13px] text-bad">Sync failed: {row.lastError}</p>;
  const facts = [
    row.condition && CONDITIONS[row.condition],
    row.commits > 0 && plural(row.commits, "commit"),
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
  report: { range, repositories, totals },
  query,
}: {
  report: Overview;
  query: Query;
}): ReactNode {
  const name = (row: RepositoryRow): ReactNode => (
    <div className="py-1 wrap-anywhere">
      <Link
        href={withQuery(repositoryPath(row.name), { range: query.range })}
        className="row-link text-[15px]"
      >
        {row.name}
      </Link>
      {row.team && <span className="badge ml-2">{row.team}</span>}
      <Health row={row} />
    </div>
  );
  const violations = (row: RepositoryRow): ReactNode =>
    row.checked > 0 && (
      <Link href={findingsPath(row.name)} className="link relative">
        {formatCount(row.violations)} <span className="text-muted">of {formatCount(row.checked)}</span>
      </Link>
    );
  const columns: Column<RepositoryRow>[] = [
    { header: "Repository", cell: name },
    {
      header: "Last commit",
      numeric: true,
      optional: true,
      cell: (row) => row.lastCommitAt && <span className="text-muted">{formatAgo(row.lastCommitAt)}</span>,
    },
    { header: "Violations", numeric: true, optional: true, cell: violations },
    {
      header: "Trend",
      numeric: true,
      optional: true,
      cell: (row) => <Sparkline values={row.sparkline} width={128} />,
    },
    {
      header: "Score",
      numeric: true,
      cell: (row) => (
        <span className={row.score === null ? "text-muted" : "text-base font-semibold"}>
          {formatScore(row.score)}
        </span>
      ),
    },
    { header: "Change", numeric: true, cell: (row) => <Change value={row.change} /> },
  ];
  const sort = oneValue(query, "sort");
  const filters = (totals.repositories > FEW || query.q !== undefined) && (
    <FilterForm label="Filter the repositories" className="flex flex-wrap gap-2 px-4 pb-3 sm:px-5">
      <SearchField name="q" label="Find by name or team" value={oneValue(query, "q")} />
      <Select name="sort" label="Order" value={sort === "name" ? "" : sort} options={SORTS} />
    </FilterForm>
  );
  const period =
    range === "all"
      ? "the whole history of each"
      : `the ${PRESETS[range].label.replace(/^1 /, "")} up to each one’s last commit`;
  return (
    <Card
      flush
      title="Scores"
      hint={`Trend and change cover ${period}. A score averages over rules, so it can lie below the share of all sites.`}
      action={<RangePicker path="/" query={query} preset={range} />}
    >
      {filters}
      <Table
        label="Repositories"
        columns={columns}
        rows={repositories.items}
        rowKey={(row) => row.name}
        empty="No repository matches."
      />
      <Pagination paging={repositories} path="/" query={query} />
    </Card>
  );
}
