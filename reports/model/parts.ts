// A query's figures across repositories, from their rollups alone.

import { BadParameter } from "@/lib/errors";
import { DAY } from "@/lib/format";
import { unknownName } from "@/lib/suggest";
import type { StoredRule } from "@/prisma/store/history/formats";
import { checkLinterIsMeasured } from "@/reports/linters/check-linter";
import { configuredZone, dayAt } from "./calendar";
import { type CountedRule, type Counters, rulesIn } from "./counters";
import type { TimeSeries } from "./time-series";
import { getPartSeries, type PartSelection } from "./series-cache";
import { parsePeriod, type Period } from "./period";
import { type Preset, PRESET_NAMES, PRESETS } from "./presets";
import { type Filter, narrow, type Query } from "./query";
import { type Range, rangeOf } from "./range";
import type { Part } from "./subject";

export interface PartSeries extends TimeSeries {
  part: Part;
  /** The rules of this part that match the query. */
  rules: readonly CountedRule[];
  range: Range;
  /** At the end of the range. */
  counters: Counters;
}

/** Identifies a rule across repositories. A repository's own rule differs from others with the same id. */
export function ruleKey(rule: StoredRule, { repository }: Part): string {
  return rule.local ? `${repository.name}/${rule.id}` : rule.id;
}

export function selectionOf(part: Part, rules: readonly CountedRule[]): PartSelection {
  return { part, timeline: part.rollup, rules, keeps: (group) => part.groups?.has(group) ?? true };
}

/** The parts that match a filter, each with its matching rules. A shared rule hides own rules with the same id. */
export function filterParts(parts: readonly Part[], filter: Filter): PartSelection[] {
  const isShared =
    filter.rule !== undefined &&
    parts.some(({ rollup }) => rollup.rules.some(({ id, local }) => id === filter.rule && !local));
  const selections = parts.map((part) => selectionOf(part, rulesIn(part.rollup.rules, filter)));
  return filter.rule === undefined
    ? selections
    : selections.filter(({ rules: [rule] }) => rule && !(isShared && rule.local));
}

/** Throws a 404 if none of the parts has the query's rule on. `linkOf` builds the links for its suggestions. */
export function checkRule(parts: readonly Part[], query: Query, linkOf: (query: Query) => string): void {
  checkLinterIsMeasured(
    query,
    parts.map(({ rollup }) => rollup.rules),
    linkOf,
  );
  const { rule } = query.filter;
  if (rule === undefined || filterParts(parts, { rule }).length > 0) return;
  const known = [...new Set(parts.flatMap(({ rollup }) => rollup.rules.map(({ id }) => id)))];
  const hrefOf = (id: string | undefined): string => linkOf(narrow(query, { rule: id }));
  throw unknownName(`No scored repository here has the rule "${rule}" on.`, rule, known, hrefOf, {
    label: "All rules",
    href: hrefOf(undefined),
  }).causedBy("rule");
}

/** Refuses a filter by package or file, because rollups do not store paths. */
export function refusePaths({ filter }: Query): void {
  const parameter = filter.package !== undefined ? "package" : filter.file !== undefined && "file";
  if (parameter)
    throw new BadParameter(parameter, "works only on a repository's own pages and in lists of findings");
}

/** The moments to sample: the same for every part, or those that suit each one's own range. */
type Sampling = readonly number[] | ((range: Range) => number[]);

export function followPart(selection: PartSelection, period: Period, times: Sampling = []): PartSeries {
  const { part, rules } = selection;
  const range = rangeOf(part.rollup, period);
  const series = getPartSeries(selection, range, typeof times === "function" ? times(range) : times);
  // The fields are written out because spreading is slow, and a page has thousands of parts.
  const { before, after, commits, lastEarlierSeq, samples, earlySamples, counters } = series;
  return { before, after, commits, lastEarlierSeq, samples, earlySamples, counters, part, rules, range };
}

export function followParts(parts: readonly Part[], query: Query, times?: Sampling): PartSeries[] {
  refusePaths(query);
  return filterParts(parts, query.filter).map((selection) => followPart(selection, query.period, times));
}

/** The time that a period covers in any of the parts. */
export function extentOf(parts: readonly Part[], period: Period): Pick<Range, "start" | "end"> {
  const ranges = parts
    .filter(({ rollup }) => rollup.times.length > 0)
    .map(({ rollup }) => rangeOf(rollup, period));
  const end = ranges.reduce((latest, range) => Math.max(latest, range.end), 0);
  return { start: ranges.reduce((earliest, range) => Math.min(earliest, range.start), end), end };
}

/** Each preset as dates: the same days in every repository, up to the newest commit of any. */
export function commonPresets(parts: readonly Part[]): Record<Preset, Period> {
  const newest = parts.reduce((latest, { rollup }) => Math.max(latest, rollup.times.at(-1) ?? 0), 0);
  const periodFor = (preset: Preset): Period =>
    preset === "all" || newest === 0
      ? parsePeriod({ range: preset })
      : parsePeriod({ from: dayAt(newest - (PRESETS[preset].days - 1) * DAY, configuredZone()) });
  return Object.fromEntries(PRESET_NAMES.map((preset) => [preset, periodFor(preset)])) as Record<
    Preset,
    Period
  >;
}
