import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { commitLink, commitsLink } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { describeRange } from "@/reports/model/range";
import { commitList, type CommitList } from "@/reports/repository/commit-list";
import { type OpenRepository, reopen } from "@/reports/repository/open";
import type { TrendPoint } from "@/reports/repository/trend";
import { Card } from "@/app/components/card";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { Link } from "@/app/components/link";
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
  added: "Most findings added",
  cleared: "Most findings cleared",
});

export const generateMetadata = (props: RepositoryProps): Promise<Metadata> => titleOf(props, "Commits");

const linkOf = (query: Query): string => commitsLink(query, query.view);

function NoMatch({ repository }: { repository: OpenRepository }): ReactNode {
  const allTime = { ...repository.query, period: parsePeriod({ range: "all" }) };
  const { total } = commitList(reopen(repository, allTime));
  if (total === 0) return "No commit matches.";
  return (
    <>
      No commit in this period matches.{" "}
      <Link href={linkOf(allTime)} className="text-link">
        {`Show ${plural(total, "match", "matches")} from all time`}
      </Link>
    </>
  );
}

function Commits({ list, repository }: { list: CommitList; repository: OpenRepository }): ReactNode {
  const { query, range } = repository;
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
    { header: "Open", numeric: true, optional: true, cell: (commit) => formatCount(commit.violations) },
  ];
  return (
    <Card
      flush
      title={plural(list.total, "commit")}
      hint={`${rangeText(describeRange(query.period, range))}. First-parent commits only.`}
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
        empty={list.total === 0 && <NoMatch repository={repository} />}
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
