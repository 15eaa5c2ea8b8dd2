import type { Metadata } from "next";
import type { ReactNode } from "react";
import { commitList, type CommitList } from "../../../../reports/repository/commit-list";
import { formatScore, plural } from "../../../../lib/format";
import { commitsPath } from "../../../../reports/model/links";
import { oneValue } from "../../../../reports/model/parameters";
import { scopeQuery } from "../../../../reports/repository/scope";
import { Card } from "../../../components/card";
import { Change } from "../../../components/change";
import { SearchField, Select } from "../../../components/fields";
import { FilterForm } from "../../../components/filter-form";
import { guarded } from "../../../components/guarded";
import { Pagination } from "../../../components/pagination";
import { Table, type Column } from "../../../components/table";
import { ActiveFilters } from "../_components/active-filters";
import { CommitCell } from "../_components/commit-cell";
import { Count } from "../_components/count";
import { Frame, rangeText } from "../_components/frame";
import { openPage, titleOf, type PageProps } from "../_components/open-page";
import type { Place } from "../_components/place";

const KINDS = Object.entries({ "": "All commits", findings: "Those that changed findings" });
const SORTS = Object.entries({
  newest: "Newest first",
  oldest: "Oldest first",
  setback: "Largest setback first",
  gain: "Largest gain first",
  introduced: "Most introduced first",
  fixed: "Most fixed first",
});

export const generateMetadata = (props: PageProps): Promise<Metadata> => titleOf(props, "Commits");

function Commits({ list, place }: { list: CommitList; place: Place }): ReactNode {
  const { name, query } = place;
  const columns: Column<CommitList["items"][number]>[] = [
    {
      header: "Commit",
      cell: (commit) => <CommitCell name={name} commit={commit} query={scopeQuery(list.scope)} />,
    },
    {
      header: "Introduced",
      numeric: true,
      optional: true,
      cell: (commit) => <Count value={commit.introduced} />,
    },
    { header: "Fixed", numeric: true, optional: true, cell: (commit) => <Count value={commit.fixed} /> },
    { header: "Removed", numeric: true, optional: true, cell: (commit) => <Count value={commit.removed} /> },
    { header: "Score", numeric: true, cell: (commit) => formatScore(commit.score) },
    { header: "Change", numeric: true, cell: (commit) => <Change value={commit.change} /> },
  ];
  return (
    <Card
      flush
      title={plural(list.total, "commit")}
      hint={`${rangeText(list.range)}. The first-parent commits of the branch.`}
    >
      <FilterForm label="Filter the commits" className="flex flex-wrap gap-2 px-4 pb-3 sm:px-5">
        <ActiveFilters place={place} names={["rule", "package"]} />
        <SearchField name="q" label="Search by subject, sha or tag" value={oneValue(query, "q")} />
        <Select name="only" label="Which commits" value={oneValue(query, "only")} options={KINDS} />
        <Select name="sort" label="Order" value={oneValue(query, "sort") ?? "newest"} options={SORTS} />
      </FilterForm>
      <Table
        label="Commits"
        columns={columns}
        rows={list.items}
        rowKey={(commit) => commit.sha}
        empty="No commit matches."
      />
      <Pagination paging={list} {...place} />
    </Card>
  );
}

export default function CommitsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const { repository, name, query } = await openPage(props);
    const list = commitList(repository, query);
    const place = { name, path: commitsPath(name), query };
    return (
      <Frame repository={repository.status} place={place} section="Commits" range={list.range}>
        <Commits list={list} place={place} />
      </Frame>
    );
  });
}
