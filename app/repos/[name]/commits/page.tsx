import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formatScore, plural } from "@/lib/format";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { commitLink, commitsLink } from "@/reports/model/links";
import type { Query } from "@/reports/model/query";
import { describeRange } from "@/reports/model/range";
import { commitList, type CommitList } from "@/reports/repository/commit-list";
import type { OpenRepository } from "@/reports/repository/open";
import type { TrendPoint } from "@/reports/repository/trend";
import { Card } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { Pagination } from "@/app/components/pagination";
import { rangeText } from "@/app/components/range-picker";
import { type Column, Table } from "@/app/components/table";
import { Count } from "@/app/components/words";
import { CommitCell } from "@/app/repos/[name]/_components/commit-cell";
import { Frame } from "@/app/repos/[name]/_components/frame";
import { openPage, type RepositoryProps, titleOf } from "@/app/repos/[name]/_components/open-page";

const KINDS = Object.entries({ "": "All commits", findings: "Those that changed findings" });
const SORTS = Object.entries({
  newest: "Newest first",
  oldest: "Oldest first",
  added: "Largest setback first",
  cleared: "Largest gain first",
  setback: "Largest score fall first",
  gain: "Largest score rise first",
  introduced: "Most introduced first",
  fixed: "Most fixed first",
});

export const generateMetadata = (props: RepositoryProps): Promise<Metadata> => titleOf(props, "Commits");

const linkOf = (query: Query): string => commitsLink(query, query.view);

function Commits({
  list,
  repository: { query, range },
}: {
  list: CommitList;
  repository: OpenRepository;
}): ReactNode {
  const count = (header: string, kind: FindingEventKind): Column<TrendPoint> => ({
    header,
    numeric: true,
    optional: kind === "removed",
    cell: (commit) => <Count value={commit[kind]} href={commitLink(query, commit.sha, { kind })} />,
  });
  const columns: Column<CommitList["items"][number]>[] = [
    { header: "Commit", cell: (commit) => <CommitCell commit={commit} query={query} /> },
    count("Introduced", "introduced"),
    count("Fixed", "fixed"),
    count("Removed", "removed"),
    { header: "Score", numeric: true, optional: true, cell: (commit) => formatScore(commit.score) },
    { header: "Change", numeric: true, optional: true, cell: (commit) => <Change value={commit.change} /> },
  ];
  return (
    <Card
      flush
      title={plural(list.total, "commit")}
      hint={`${rangeText(describeRange(query.period, range))}. The first-parent commits of the branch.`}
    >
      <FilterForm label="Filter the commits" className="flex flex-wrap gap-2 px-4 pb-3 sm:px-5">
        <SearchField name="q" label="Search by subject, sha or tag" value={query.view.q} />
        <Select name="only" label="Which commits" value={query.view.only} options={KINDS} />
        <Select name="sort" label="Order" value={query.view.sort ?? "newest"} options={SORTS} />
      </FilterForm>
      <Table
        label="Commits"
        columns={columns}
        rows={list.items}
        rowKey={(commit) => commit.sha}
        empty="No commit matches."
      />
      <Pagination paging={list} path={linkOf(query)} />
    </Card>
  );
}

export default function CommitsPage(props: RepositoryProps): Promise<ReactNode> {
  return guarded(async () => {
    const repository = await openPage(props);
    return (
      <Frame repository={repository} section="Commits" linkOf={linkOf}>
        <Commits list={commitList(repository)} repository={repository} />
      </Frame>
    );
  });
}
