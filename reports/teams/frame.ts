import { DAY } from "@/lib/format";
import type { Span } from "@/prisma/store/reports/histories";
import {
  configuredZone,
  dayAt,
  endOfDay,
  type Interval,
  lastEndedWeek,
  rangeOfDays,
  shift,
  type Week,
  weekAt,
  weeksBetween,
  weeksUpTo,
} from "@/reports/model/calendar";
import { commonPresets, extentOf } from "@/reports/model/parts";
import { badBound, isAskedFor, type Period, periodOf, timeOf } from "@/reports/model/period";
import { type Query, viewed } from "@/reports/model/query";
import { seqAt } from "@/reports/model/range";
import type { Part } from "@/reports/model/subject";
import type { Timeline } from "@/reports/model/timeline";

/** The time that a health report covers. */
export interface TimeFrame {
  /** With its period as days of the calendar, whatever was asked. */
  query: Query;
  interval: Interval;
  /** The weeks of its trends, oldest first. The last holds the period's end, or the present. */
  weeks: Week[];
  /** The last moment of each, but no later than the period's end or the present. */
  weekEnds: number[];
  now: number;
}

/** A period as reports carry it. */
export interface PeriodInfo {
  id: string;
  unit: Interval["unit"];
  /** Its first and last day, as YYYY-MM-DD. */
  from: string;
  to: string;
  timeZone: string;
  hasBegun: boolean;
  hasEnded: boolean;
  /** It is running, or is the latest of its length to have ended. Its goals are then shown as of today. */
  isCurrent: boolean;
}

/** A trend has this many weeks, or as many as the period has. */
const TREND_WEEKS = 27;

/** The week just ended; or this one, where there was nothing to score before it. */
function usualWeek(parts: readonly Part[], now: number, zone: string): Week {
  const ended = lastEndedWeek(now, zone);
  const isNew =
    parts.length > 0 && !parts.some(({ rollup }) => (rollup.times[rollup.startSeq] ?? Infinity) < ended.end);
  return isNew ? weekAt(now, zone) : ended;
}

function intervalOf(parts: readonly Part[], period: Period, now: number): Interval {
  const zone = configuredZone();
  if (!isAskedFor(period)) return usualWeek(parts, now, zone);
  if (period.calendar) return period.calendar;
  for (const bound of [period.start, period.end])
    if (bound && "sha" in bound) throw badBound(bound.parameter, bound.sha);
  const extent = extentOf(parts, period);
  const last = timeOf(period.end) ?? endOfDay(extent.end || now, zone);
  const asDays = commonPresets(parts)[period.preset].start;
  const first = timeOf(period.start) ?? (period.end ? undefined : timeOf(asDays)) ?? (extent.start || last);
  return rangeOfDays(first, (first > last ? endOfDay(first, zone) : last) + 1, zone);
}

export function timeFrameOf(parts: readonly Part[], asked: Query, now: number): TimeFrame {
  const interval = intervalOf(parts, asked.period, now);
  const { start, end, zone } = interval;
  const last = Math.min(end - 1, Math.max(now, start));
  const firstCode = parts.reduce((first, { rollup }) => Math.min(first, rollup.times[0] ?? last), last);
  const count = weeksBetween(Math.min(last, Math.max(start, firstCode)), last, zone).length + 1;
  const weeks = weeksUpTo(weekAt(last, zone), Math.max(TREND_WEEKS, count));
  const weekEnds = weeks.map((week) => Math.min(week.end - 1, last));
  return { query: viewed({ ...asked, period: periodOf(interval) }, {}), interval, weeks, weekEnds, now };
}

/** A range of days stays current for a week after its end. */
export function isCurrent(interval: Interval, now: number): boolean {
  const { unit, start, end } = interval;
  return start <= now && now < (unit === "range" ? end + 7 * DAY : shift(interval, 1).end);
}

export function periodInfo(interval: Interval, now: number): PeriodInfo {
  const { id, unit, start, end, zone, firstDay } = interval;
  return {
    id,
    unit,
    from: firstDay,
    to: dayAt(end - 1, zone),
    timeZone: zone,
    hasBegun: start <= now,
    hasEnded: end <= now,
    isCurrent: isCurrent(interval, now),
  };
}

/** The commits of a history from just after the first week's end to the last one's. */
export function trendSpan(timeline: Timeline, { weekEnds }: TimeFrame): Span {
  return { from: seqAt(timeline, weekEnds[0] ?? 0) + 1, to: seqAt(timeline, weekEnds.at(-1) ?? 0) };
}
