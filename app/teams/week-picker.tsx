import type { ReactNode } from "react";
import { withQuery, type Query } from "../../reports/model/parameters";
import { parseWeek, shiftWeek, type WeekInfo } from "../../reports/model/calendar";
import { FilterForm } from "../components/filter-form";
import { Link } from "../components/link";

interface Props {
  week: WeekInfo;
  /** The page's other parameters, which stay. */
  query?: Query;
}

export function WeekPicker({ week, query = {} }: Props): ReactNode {
  const step = (weeks: number): string =>
    withQuery("", query, { week: shiftWeek(parseWeek(week.id, week.timeZone), weeks).id });
  return (
    <FilterForm label="Choose a week" className="flex gap-2">
      <Link href={step(-1)} className="button" aria-label="Previous week" title="Previous week">
        ←
      </Link>
      <input
        key={week.id}
        type="week"
        name="week"
        aria-label="Week"
        placeholder="2026-W10"
        defaultValue={week.id}
        className="field w-40"
      />
      <button className="button">Show</button>
      <Link href={step(1)} className="button" aria-label="Next week" title="Next week">
        →
      </Link>
    </FilterForm>
  );
}
