import type { ReactNode } from "react";
import type { FindingList } from "../../../../reports/findings";
import { formatCount, plural } from "../../../../lib/format";
import { findingsPath } from "../../../../reports/model/links";
import { oneValue, withQuery } from "../../../../reports/model/parameters";
import { scopeQuery, type Scope } from "../../../../reports/repository/scope";
import { Card } from "../../../components/card";
import { SearchField, Select } from "../../../components/fields";
import { FilterForm } from "../../../components/filter-form";
import { Pagination } from "../../../components/pagination";
import { ActiveFilters } from "./active-filters";
import { CopyChecklist } from "./copy-checklist";
import { Finding } from "./finding";
import type { Place } from "./place";

const STATES = { open: "Open", silenced: "Suppressed", fixed: "Fixed", removed: "Removed" };
const SORTS = Object.entries({
  newest: "Newest first",
  oldest: "Oldest first",
  path: "By path",
  rule: "By rule",
});
const AGES = Object.entries({ "": "Any age", "in-range": "Introduced in range" });

interface Props {
  findings: FindingList;
  /** The rule and package that the list is of. */
  scope: Scope;
  /** The page is one rule's, so no other can be chosen. */
  isOfRule?: boolean;
  place: Place;
}

export function FindingsCard({ findings, scope, isOfRule = false, place }: Props): ReactNode {
  const { name, query } = place;
  const { items, total, state } = findings;
  const rules = findings.rules.map(
    ({ id, findings: count }) => [id, `${id} (${formatCount(count)})`] as const,
  );
  const checklist = withQuery(`${findingsPath(name)}/checklist`, query, {
    ...scopeQuery(scope),
    page: undefined,
  });
  return (
    <Card
      flush
      id="findings"
      title={plural(total, `${STATES[state].toLowerCase()} finding`)}
      hint="As of the newest commit."
      action={total > 0 && <CopyChecklist href={checklist} />}
    >
      <FilterForm label="Filter the findings" className="flex flex-wrap gap-2 px-4 pb-4 sm:px-5">
        <ActiveFilters place={place} names={["package", "file"]} />
        <SearchField name="q" label="Search paths and advice" value={oneValue(query, "q")} />
        {!isOfRule && (
          <Select name="rule" label="Rule" value={scope.rule ?? ""} options={[["", "All rules"], ...rules]} />
        )}
        <Select name="state" label="State" value={state} options={Object.entries(STATES)} />
        <Select name="introduced" label="Age" value={oneValue(query, "introduced")} options={AGES} />
        <Select name="sort" label="Order" value={oneValue(query, "sort") ?? "newest"} options={SORTS} />
      </FilterForm>
      {items.length === 0 && (
        <p className="border-t border-line px-5 py-10 text-center text-muted">No findings match.</p>
      )}
      <ul>
        {items.map((finding) => (
          <Finding key={finding.id} name={name} finding={finding} />
        ))}
      </ul>
      <Pagination paging={findings} {...place} anchor="findings" />
    </Card>
  );
}
