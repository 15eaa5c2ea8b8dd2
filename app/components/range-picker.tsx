import type { ReactNode } from "react";
import { formatDate, formatDay, shortSha } from "@/lib/format";
import { withQuery } from "@/reports/model/parameters";
import { type Bound, parsePeriod, type Period } from "@/reports/model/period";
import { type Preset, PRESET_NAMES, PRESETS } from "@/reports/model/presets";
import type { Query } from "@/reports/model/query";
import type { RangeDescription } from "@/reports/model/range";
import { DatesMenu } from "./dates-menu";
import { Segments } from "./tabs";

interface Props {
  query: Query;
  range: RangeDescription;
  /** This page under another query. */
  linkOf: (query: Query) => string;
  /** Across repositories, a preset is the same days for all. */
  presets?: Record<Preset, Period>;
}

export function RangePicker({ query, range, linkOf, presets }: Props): ReactNode {
  const tabs = PRESET_NAMES.map((preset) => {
    const period = presets?.[preset] ?? parsePeriod({ range: preset });
    const isSame = withQuery("", period.params) === withQuery("", query.period.params);
    return {
      label: PRESETS[preset].label,
      href: linkOf({ ...query, period, view: { ...query.view, page: undefined, asOf: undefined } }),
      isCurrent: isSame || range.preset === preset,
    };
  });
  return (
    <div className="flex flex-wrap items-center gap-1.5 sm:gap-2">
      <Segments label="Range" tabs={tabs} />
      <DatesMenu
        from={formatDay(range.from)}
        to={formatDay(range.to)}
        isChosen={!tabs.some(({ isCurrent }) => isCurrent)}
      />
    </div>
  );
}

/** "as of 31 Dec 2020", for counts at the end of a period; undefined if it has no end. */
export function endText({ end }: Period): string | undefined {
  return end && `as of ${boundText(end)}`;
}

export function boundText(bound: Bound): string {
  return "sha" in bound ? `commit ${shortSha(bound.sha)}` : formatDate(bound.time);
}

/** Across repositories, a preset in the address covers other days in each. */
export function rangeTextAcross({ period }: Query, range: RangeDescription): string {
  const { preset } = range;
  return period.params.range && preset && preset !== "all"
    ? `${PRESETS[preset].label} up to each repository’s last commit`
    : rangeText(range);
}

export function rangeText({ from, to }: RangeDescription): string {
  const [first, last] = [formatDate(from), formatDate(to)];
  return first === last ? first : `${first} – ${last}`;
}
