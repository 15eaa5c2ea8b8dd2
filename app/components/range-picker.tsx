import type { ReactNode } from "react";
import { withQuery, type Query } from "../../reports/model/parameters";
import { PRESET_NAMES, PRESETS, type Preset } from "../../reports/model/presets";
import { FilterForm } from "./filter-form";
import { Segments } from "./tabs";

interface Props {
  path: string;
  query: Query;
  /** Null where `from` or `to` gives the range. */
  preset: Preset | null;
  /** The range's ends as ISO dates. With them, the user can type others. */
  dates?: { from: string; to: string };
}

export function RangePicker({ path, query, preset, dates }: Props): ReactNode {
  const tabs = PRESET_NAMES.map((range) => ({
    label: PRESETS[range].label,
    href: withQuery(path, query, { range, from: undefined, to: undefined, page: undefined }),
    isCurrent: range === preset,
  }));
  return (
    <div className="flex flex-wrap items-center gap-1.5 sm:gap-2">
      <Segments label="Range" tabs={tabs} />
      {dates && (
        <details key={dates.from + dates.to} className="sm:relative">
          <summary
            className={`button text-xs max-sm:px-1.5 sm:text-[13px] ${preset ? "text-muted" : "border-accent"}`}
          >
            Dates
          </summary>
          <FilterForm
            label="Dates"
            also={{ range: undefined }}
            className="card absolute right-4 z-20 mt-2 grid gap-3 p-4 shadow-lg max-sm:left-4 sm:right-0"
          >
            {(["from", "to"] as const).map((end) => (
              <label key={end} className="grid gap-1">
                <span className="label">{end}</span>
                <input type="date" name={end} defaultValue={dates[end].slice(0, 10)} className="field" />
              </label>
            ))}
            <button className="button-primary">Show</button>
          </FilterForm>
        </details>
      )}
    </div>
  );
}
