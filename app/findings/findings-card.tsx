import type { ReactNode } from "react";
import { formatCount, formatDate, plural, shortSha } from "@/lib/format";
import { SEVERITIES } from "@/lib/severity";
import { byRule, countByRule, findingList, type FindingScope, usualOrder } from "@/reports/findings/list";
import { EVENT_KINDS, KIND_WORDS } from "@/reports/model/finding-kinds";
import { linkTo } from "@/reports/model/links";
import { withQuery } from "@/reports/model/parameters";
import { type Bound, parseBound } from "@/reports/model/period";
import { PRESETS } from "@/reports/model/presets";
import { type Query, type Subject, viewed } from "@/reports/model/query";
import { MOST_CHECKLIST_ITEMS } from "@/reports/render/findings";
import { Card } from "@/app/components/card";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { Pagination } from "@/app/components/pagination";
import { CopyChecklist } from "./copy-checklist";
import { Finding } from "./finding";

const STATES = Object.entries({ open: "Open", silenced: "Suppressed", fixed: "Fixed", removed: "Removed" });
const SORTS = Object.entries({
  severity: "Gravest first",
  newest: "Newest first",
  oldest: "Oldest first",
  path: "By path",
  rule: "By rule",
});
const KINDS = [
  ["", "Of any time"] as const,
  ...EVENT_KINDS.map((kind) => [kind, `In the period: ${KIND_WORDS[kind]}`] as const),
];
const SEVERITY_OPTIONS = [
  ["", "Any severity"] as const,
  ...SEVERITIES.map((severity) => [severity, severity] as const),
];

function titleOf(total: number, { view: { kind, state = "open" } }: Query): string {
  if (kind) return `${plural(total, "finding")} ${KIND_WORDS[kind]}`;
  return plural(total, `${state === "silenced" ? "suppressed" : state} finding`);
}

function hintOf({ view, period }: Query): string {
  const boundText = (bound: Bound): string =>
    "sha" in bound ? `commit ${shortSha(bound.sha)}` : formatDate(bound.time);
  const [start, end] = [period.start && boundText(period.start), period.end && boundText(period.end)];
  const preset = period.preset === "all" ? "all time" : `the last ${PRESETS[period.preset].label}`;
  const within = `${start ? `from ${start}` : `in ${preset}`}${end ? ` up to ${end}` : ""}`;
  if (view.kind)
    return `${within.replace(/^./, (letter) => letter.toUpperCase())}. What a repository arrives with is left out.`;
  const day = view.asOf === undefined ? !view.introduced && end : boundText(parseBound("asOf", view.asOf));
  return `As of ${day || "the newest commit"}${view.introduced ? `, of those introduced ${within}` : ""}.`;
}

interface Props {
  scope: FindingScope;
  /** This page under another query. */
  linkOf: (query: Query) => string;
  /** On a page of charts, which has its own filters. */
  isBrief?: boolean;
  /** Further fields. */
  children?: ReactNode;
}

/** Not a component, since `guarded` cannot catch what a child throws. */
export async function findingsCard({ scope, linkOf, isBrief, children }: Props): Promise<ReactNode> {
  const { query } = scope;
  const { filter, view } = query;
  const list = await findingList(scope);
  const { items, total } = list;
  const counts =
    filter.rule === undefined || isBrief
      ? byRule(list.counts)
      : await countByRule(scope, { ...query, filter: { ...filter, rule: undefined } });
  if (filter.rule !== undefined && !counts.some(({ id }) => id === filter.rule))
    counts.push({ id: filter.rule, findings: 0 });
  const rules = counts.map(({ id, findings }) => [id, `${id} (${formatCount(findings)})`] as const);

  const whole = viewed(query, { ...view, page: undefined, perPage: undefined });
  const copied =
    total > MOST_CHECKLIST_ITEMS
      ? `Copied the first ${formatCount(MOST_CHECKLIST_ITEMS)} of ${formatCount(total)}`
      : "Copied";
  const downloads = total > 0 && (
    <>
      <a
        href={withQuery(linkTo("/api/v1/findings/export", whole), { format: "csv" })}
        className="button text-[13px]"
      >
        CSV
      </a>
      <CopyChecklist href={linkTo("/findings/checklist", whole)} done={copied} />
    </>
  );
  return (
    <Card flush id="findings" title={titleOf(total, query)} hint={hintOf(query)} action={downloads}>
      <FilterForm label="Filter the findings" className="flex flex-wrap gap-2 px-4 pb-4 sm:px-5">
        <SearchField name="q" label="Search paths and advice" value={view.q} />
        {children}
        {!isBrief && (
          <Select name="rule" label="Rule" value={filter.rule} options={[["", "All rules"], ...rules]} />
        )}
        {!isBrief && (
          <Select name="severity" label="Severity" value={filter.severity} options={SEVERITY_OPTIONS} />
        )}
        <Select name="kind" label="What happened" value={view.kind} options={KINDS} />
        {!view.kind && <Select name="state" label="State" value={view.state ?? "open"} options={STATES} />}
        <Select name="sort" label="Order" value={view.sort ?? usualOrder(query)} options={SORTS} />
        {!isBrief && !view.kind && (
          <label className="flex items-center gap-2 text-muted">
            As of
            <SearchField
              name="asOf"
              label="As of"
              type={view.asOf && !/^\d{4}-\d\d-\d\d$/.test(view.asOf) ? "text" : "date"}
              value={view.asOf}
              className=""
            />
          </label>
        )}
        <button className={isBrief ? "sr-only" : "button"}>Show</button>
      </FilterForm>
      {items.length === 0 && (
        <p className="border-t border-line px-5 py-10 text-center text-muted">No findings match.</p>
      )}
      <ul>
        {items.map((finding, index) => (
          <Finding key={index} finding={finding} query={query} />
        ))}
      </ul>
      <Pagination paging={list} path={linkOf(query)} anchor="findings" />
    </Card>
  );
}

export function NameSelect({
  name,
  all,
  names,
  query,
}: {
  name: keyof Subject;
  all: string;
  names: string[];
  query: Query;
}): ReactNode {
  const options = [["", all] as const, ...names.map((each) => [each, each] as const)];
  return (
    (names.length > 1 || query.subject[name] !== undefined) && (
      <Select
        name={name}
        label={name === "team" ? "Team" : "Repository"}
        value={query.subject[name]}
        options={options}
      />
    )
  );
}
