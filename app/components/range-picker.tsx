import type { ReactNode } from "react";
import { formatDate, formatDay } from "@/lib/format";
import { withQuery } from "@/reports/model/parameters";
import { parsePeriod, type Period } from "@/reports/model/period";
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

export function rangeText({ from, to }: RangeDescription): string {
  const [first, last] = [formatDate(from), formatDate(to)];
  return first === last ? first : `${first} – ${last}`;
}
