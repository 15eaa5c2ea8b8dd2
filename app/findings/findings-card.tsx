import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { sumOf } from "@/lib/lists";
import { SEVERITIES } from "@/lib/severity";
import { byRule, countByRule, findingList, type FindingScope, usualOrder } from "@/reports/findings/list";
import { EVENT_KINDS, KIND_WORDS } from "@/reports/model/finding-kinds";
import { linkTo } from "@/reports/model/links";
import { withQuery } from "@/reports/model/parameters";
import { parseBound } from "@/reports/model/period";
import { PRESETS } from "@/reports/model/presets";
import { type Query, type Subject, type View, viewed } from "@/reports/model/query";
import { MOST_CHECKLIST_ITEMS } from "@/reports/render/findings";
import { Card } from "@/app/components/card";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { Link } from "@/app/components/link";
import { Pagination } from "@/app/components/pagination";
import { boundText } from "@/app/components/range-picker";
import { CopyChecklist } from "./copy-checklist";
import { Finding } from "./finding";

const SORTS = Object.entries({
  severity: "Most severe first",
  newest: "Newest first",
  oldest: "Oldest first",
  path: "By path",
  rule: "By rule",
});
/** Each list that the page offers, by the parameters that ask for it. */
const LISTS = [
  ["", "Open"] as const,
  ["state=silenced", "Suppressed"] as const,
  ...EVENT_KINDS.map((kind) => [`kind=${kind}`, `In the period: ${KIND_WORDS[kind]}`] as const),
];
/** Blank, since a property that is undefined does not reach the browser. */
const NO_LIST = { state: "", kind: "", moved: "" };
const SEVERITY_OPTIONS = [
  ["", "Any severity"] as const,
  ...SEVERITIES.map((severity) => [severity, severity] as const),
];

/** Whether the list is of what happened during the period, and not of a state at its end. */
export function isOfPeriod({ kind, moved, state, introduced }: View): boolean {
  return Boolean(kind ?? moved) || (!introduced && (state === "fixed" || state === "removed"));
}

function titleOf(total: number, { kind, moved, state = "open" }: View): string {
  if (kind) return `${plural(total, "finding")} ${KIND_WORDS[kind]}`;
  if (moved) return `${plural(total, "finding")} moved ${moved}`;
  return plural(total, `${state === "silenced" ? "suppressed" : state} finding`);
}

function hintOf({ view, period }: Query): string {
  const asOf =
    view.asOf === undefined || view.kind || view.moved ? undefined : boundText(parseBound("asOf", view.asOf));
  const [start, end] = [period.start && boundText(period.start), period.end && boundText(period.end)];
  const preset = period.preset === "all" ? "all time" : `the last ${PRESETS[period.preset].label}`;
  const within = (last?: string): string =>
    start && start === last
      ? `in ${start}`
      : `${start ? `from ${start}` : `in ${preset}`}${last ? ` up to ${last}` : ""}`;
  if (isOfPeriod(view)) return `${within(asOf ?? end).replace(/^./, (letter) => letter.toUpperCase())}.`;
  if (view.introduced) return `As of ${asOf ?? "the newest commit"}, of those introduced ${within(end)}.`;
  return `As of ${asOf ?? end ?? "the newest commit"}.`;
}

/** Other pages show the difference of the moves in and out, so where there were both, the heading explains it. */
async function headingOf(
  scope: FindingScope,
  total: number,
  linkOf: Props["linkOf"],
): Promise<{ title: string; hint: ReactNode }> {
  const { query } = scope;
  const { moved, kind } = query.view;
  const plain = { title: titleOf(total, query.view), hint: hintOf(query) };
  if (!moved || kind) return plain;
  const back = moved === "in" ? "out" : "in";
  const opposite = viewed(query, { ...query.view, moved: back, page: undefined });
  const others = sumOf(await countByRule(scope, opposite), ({ findings }) => findings);
  if (others === 0) return plain;
  return {
    title:
      total > others ? `${plural(total - others, "more finding")} moved ${moved} than ${back}` : plain.title,
    hint: (
      <>
        {`${plain.hint} This list has the ${formatCount(total)} that moved ${moved}. `}
        <Link href={linkOf(opposite)} className="text-link">
          {`Show the ${formatCount(others)} that moved ${back}`}
        </Link>
      </>
    ),
  };
}

function ListSelect({ view }: { view: View }): ReactNode {
  const { moved, state = "open" } = view;
  const kind = view.kind ?? (!moved && isOfPeriod(view) ? state : undefined);
  const value = kind ? `kind=${kind}` : moved ? `moved=${moved}` : state === "open" ? "" : `state=${state}`;
  // Links reach a few lists that are not on offer.
  const unlisted = [value, moved ? `In the period: moved ${moved}` : `Now ${state}`] as const;
  const options = LISTS.some(([offered]) => offered === value) ? LISTS : [...LISTS, unlisted];
  return <Select name="parameters" label="Which findings" value={value} options={options} />;
}

interface Props {
  scope: FindingScope;
  /** This page under another query. */
  linkOf: (query: Query) => string;
  /** A page of charts has most filters itself, and a commit's page all of them. */
  filters?: "all" | "few" | "none";
  id?: string;
  /** Further fields. */
  children?: ReactNode;
}

/** Not a component, since `guarded` cannot catch what a child throws. */
export async function findingsCard({
  scope,
  linkOf,
  filters = "all",
  id = "findings",
  children,
}: Props): Promise<ReactNode> {
  const { query } = scope;
  const { filter, view } = query;
  const isBrief = filters !== "all";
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
    <Card flush id={id} {...await headingOf(scope, total, linkOf)} action={downloads}>
      {filters !== "none" && (
        <FilterForm
          label="Filter the findings"
          also={NO_LIST}
          className="flex flex-wrap gap-2 px-4 pb-4 sm:px-5"
        >
          <SearchField name="q" label="Search paths and messages" value={view.q} />
          {children}
          {!isBrief && (
            <Select name="rule" label="Rule" value={filter.rule} options={[["", "All rules"], ...rules]} />
          )}
          {!isBrief && (
            <Select name="severity" label="Severity" value={filter.severity} options={SEVERITY_OPTIONS} />
          )}
          <ListSelect view={view} />
          <Select name="sort" label="Order" value={view.sort ?? usualOrder(query)} options={SORTS} />
          {!isBrief && !isOfPeriod(view) && (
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
      )}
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
