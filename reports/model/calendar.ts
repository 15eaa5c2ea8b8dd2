// Weeks, months, quarters and years, in a time zone.

import { LRUCache } from "lru-cache";
import { DateTime } from "luxon";
import { UsageError } from "@/lib/errors";
import { DAY } from "@/lib/format";
import { setting } from "@/lib/settings";

export const UNITS = ["week", "month", "quarter", "year"] as const;
export type Unit = (typeof UNITS)[number];

/** From `start` up to but without `end`, in epoch milliseconds. */
export interface Interval {
  /** Such as 2026-W10 or 2026-Q2; for a range, its first and last day. */
  id: string;
  unit: Unit | "range";
  zone: string;
  start: number;
  end: number;
  /** As YYYY-MM-DD. */
  firstDay: string;
}

export type Week = Interval;

const IDS: Record<Unit, (first: DateTime) => string> = {
  week: ({ weekYear, weekNumber }) => `${weekYear}-W${String(weekNumber).padStart(2, "0")}`,
  month: (first) => first.toFormat("yyyy-MM"),
  quarter: (first) => first.toFormat("yyyy-'Q'q"),
  year: (first) => first.toFormat("yyyy"),
};
/** A date this many days after an interval's start is always in the next interval. */
const INTO_NEXT: Record<Unit, number> = { week: 10, month: 45, quarter: 135, year: 500 };
const DIGEST_HOUR = 9;

/** The time zone in which days begin and the digest is sent. */
export function configuredZone(): string {
  return setting("IDIOMETER_TIMEZONE");
}

function local(time: number, zone: string): DateTime {
  return DateTime.fromMillis(time, { zone, locale: "en-GB" });
}

/** Cached, because a chart of a decade asks for 500 weeks and time zone arithmetic is slow. */
const knownIntervals = new LRUCache<string, Interval, () => Interval>({
  max: 10_000,
  memoMethod: (_key, _stale, { context: find }) => find(),
});
const remembered = (key: string, find: () => Interval): Interval =>
  knownIntervals.memo(key, { context: find });

function findInterval(unit: Unit, time: number, zone: string): Interval {
  const first = local(time, zone).startOf(unit);
  const end = local(first.toMillis() + INTO_NEXT[unit] * DAY, zone)
    .startOf(unit)
    .toMillis();
  return { id: IDS[unit](first), unit, zone, start: first.toMillis(), end, firstDay: first.toISODate()! };
}

function intervalAt(unit: Unit, time: number, zone: string): Interval {
  // Rounded to the minute, so that "now" hits the cache. Not before 1972, when a day could begin within a
  // minute.
  const near = remembered(`${unit} ${Math.floor(time / 60_000)} ${zone}`, () =>
    findInterval(unit, time, zone),
  );
  return near.start <= time && time < near.end ? near : findInterval(unit, time, zone);
}

export function weekAt(time: number, zone: string): Week {
  return intervalAt("week", time, zone);
}

export function rangeOfDays(start: number, end: number, zone: string): Interval {
  const firstDay = dayAt(start, zone);
  return { id: `${firstDay} to ${dayAt(end - 1, zone)}`, unit: "range", zone, start, end, firstDay };
}

export function parseWeek(text: string, zone: string): Week {
  const [, year, number] = /^([12]\d{3})-W(\d{2})$/i.exec(text.trim()) ?? [];
  if (!year) throw new UsageError(`The week "${text}" is not an ISO week. Write it as in 2026-W10.`);
  return remembered(`${year}-W${number} ${zone}`, () => {
    const monday = DateTime.fromObject({ weekYear: Number(year), weekNumber: Number(number) }, { zone });
    if (monday.isValid) return weekAt(monday.toMillis(), zone);
    const weeks = DateTime.utc(Number(year), 7).weeksInWeekYear;
    throw new UsageError(`The week "${text}" does not exist: ${year} has weeks 01 to ${weeks}.`);
  });
}

/** The day of a YYYY-MM-DD. Where there is no such day, it starts and ends at NaN. */
export function parseDay(date: string, zone: string): Interval {
  return remembered(`${date} ${zone}`, () => {
    const first = DateTime.fromISO(date, { zone });
    return rangeOfDays(first.toMillis(), first.endOf("day").toMillis() + 1, zone);
  });
}

export function parseCalendarPeriod(text: string, zone: string): Interval {
  if (/-W/i.test(text)) return parseWeek(text, zone);
  const [, year, month, quarter] = /^([12]\d{3})(?:-(0[1-9]|1[0-2])|-Q([1-4]))?$/i.exec(text.trim()) ?? [];
  if (!year)
    throw new UsageError(
      `The period "${text}" is not a week, month, quarter or year. Write it as in 2026-W10, 2026-05, 2026-Q2 or 2026.`,
    );
  const inside = DateTime.fromObject(
    { year: Number(year), month: Number(month ?? 3 * Number(quarter ?? 1)), day: 15 },
    { zone },
  );
  return intervalAt(month ? "month" : quarter ? "quarter" : "year", inside.toMillis(), zone);
}

/** The interval of the same kind that lies `steps` later, or earlier. */
export function shift(interval: Interval, steps: number): Interval {
  const { unit, zone, start, end } = interval;
  if (unit === "range") {
    const length = local(end, zone)
      .diff(local(start, zone), "days")
      .mapUnits((days) => days * steps);
    return rangeOfDays(
      local(start, zone).plus(length).toMillis(),
      local(end, zone).plus(length).toMillis(),
      zone,
    );
  }
  if (steps === 0) return interval;
  return shift(intervalAt(unit, steps > 0 ? end : start - 1, zone), steps - Math.sign(steps));
}

/** The `count` weeks that end with `week`, oldest first. */
export function weeksUpTo(week: Week, count: number): Week[] {
  const weeks = [week];
  while (weeks.length < count) weeks.unshift(shift(weeks[0] as Week, -1));
  return weeks;
}

/** Every week that holds a moment from `first` to `last`. */
export function weeksBetween(first: number, last: number, zone: string): Week[] {
  const weeks: Week[] = [];
  for (let week = weekAt(first, zone); week.start <= last; week = shift(week, 1)) weeks.push(week);
  return weeks;
}

export function lastEndedWeek(now: number, zone: string): Week {
  return shift(weekAt(now, zone), -1);
}

/** When a week's digest is due: at 09:00 on the Monday after it. */
export function digestTime(week: Week): number {
  return local(week.end, week.zone).set({ hour: DIGEST_HOUR }).toMillis();
}

/** The latest week whose digest is due. */
export function lastDueWeek(now: number, zone: string): Week {
  const week = lastEndedWeek(now, zone);
  return digestTime(week) <= now ? week : shift(week, -1);
}

/** The day as YYYY-MM-DD. */
export function dayAt(time: number, zone: string): string {
  return local(time, zone).toISODate()!;
}

export function endOfDay(time: number, zone: string): number {
  return local(time, zone).endOf("day").toMillis();
}

/**
 * The interval of another length that best stands for one: that of its last moment so far. As in ISO 8601,
 * a week belongs to the month and the year of its Thursday.
 */
export function resize({ unit, start, end, zone }: Interval, to: Unit, now = Date.now()): Interval {
  const moment = unit === "week" ? start + 3.5 * DAY : end - 1;
  return intervalAt(to, Math.max(start, Math.min(moment, now)), zone);
}
