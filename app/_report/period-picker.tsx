import type { ReactNode } from "react";
import { type Interval, rangeOfDays, resize, shift, UNITS } from "@/reports/model/calendar";
import { NO_PERIOD } from "@/reports/model/parameters";
import { periodOf, timeOf } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import type { Comparison } from "@/reports/teams/comparison";
import { periodNoun } from "@/reports/teams/verdict";
import { DatesMenu } from "@/app/components/dates-menu";
import { SearchField } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { Link } from "@/app/components/link";
import { Segments } from "@/app/components/tabs";

interface Props {
  report: Pick<Comparison, "query" | "period">;
  /** This page under another query. */
  linkOf: (query: Query) => string;
  /** The digest is of a week. */
  isWeekly?: boolean;
}

export function PeriodPicker({ report: { query, period }, linkOf, isWeekly }: Props): ReactNode {
  const [start = 0, last = 0] = [timeOf(query.period.start), timeOf(query.period.end)];
  const shown = query.period.calendar ?? rangeOfDays(start, last + 1, period.timeZone);
  const hrefOf = (interval: Interval): string => linkOf({ ...query, period: periodOf(interval) });
  const noun = periodNoun(period);
  const step = (label: string, arrow: string, steps: number): ReactNode => (
    <Link
      href={hrefOf(shift(shown, steps))}
      className="button px-3"
      aria-label={`${label} ${noun}`}
      title={`${label} ${noun}`}
    >
      {arrow}
    </Link>
  );
  const units = UNITS.map((unit) => ({
    label: unit.replace(/^./, (letter) => letter.toUpperCase()),
    href: hrefOf(resize(shown, unit)),
    isCurrent: unit === period.unit,
  }));
  return (
    <>
      {!isWeekly && <Segments label="Length" tabs={units} />}
      <FilterForm label="Choose a period" also={NO_PERIOD} className="flex gap-2">
        {step("Previous", "←", -1)}
        <SearchField
          name={isWeekly ? "week" : "period"}
          label={isWeekly ? "Week" : "Period"}
          type="text"
          value={query.period.calendar?.id}
          className="w-28 text-center"
        />
        {period.hasEnded && step("Next", "→", 1)}
      </FilterForm>
      {!isWeekly && <DatesMenu from={period.from} to={period.to} isChosen={period.unit === "range"} />}
    </>
  );
}
