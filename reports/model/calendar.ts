import { DateTime, IANAZone } from "luxon";
import { UsageError } from "../../lib/errors";

/** An ISO week in a time zone: from Monday 00:00 up to the next, in epoch milliseconds. */
export interface Week {
  /** Such as 2026-W10. */
  id: string;
  zone: string;
  start: number;
  end: number;
}

const DIGEST_HOUR = 9;

/** The time zone in which weeks begin and the digest is sent. */
export function configuredZone(): string {
  const zone = process.env.IDIOMETER_TIMEZONE?.trim() || "UTC";
  if (IANAZone.isValidZone(zone)) return zone;
  throw new UsageError(`IDIOMETER_TIMEZONE: "${zone}" is not a time zone. Use a name such as Europe/Berlin.`);
}

function local(time: number, zone: string): DateTime {
  return DateTime.fromMillis(time, { zone, locale: "en-GB" });
}

export function weekAt(time: number, zone: string): Week {
  const monday = local(time, zone).startOf("week");
  const end = monday.plus({ weeks: 1 }).startOf("week").toMillis();
  return { id: monday.toFormat("kkkk-'W'WW"), zone, start: monday.toMillis(), end };
}

export function parseWeek(text: string, zone: string): Week {
  const [, year, number] = /^([12]\d{3})-W(\d{2})$/i.exec(text.trim()) ?? [];
  if (!year) throw new UsageError(`The week "${text}" is not an ISO week. Write it as in 2026-W10.`);
  const monday = DateTime.fromObject({ weekYear: Number(year), weekNumber: Number(number) }, { zone });
  if (monday.isValid) return weekAt(monday.toMillis(), zone);
  const weeks = DateTime.utc(Number(year), 7).weeksInWeekYear;
  throw new UsageError(`The week "${text}" does not exist: ${year} has weeks 01 to ${weeks}.`);
}

export function shiftWeek(week: Week, weeks: number): Week {
  return weekAt(local(week.start, week.zone).plus({ weeks, days: 3 }).toMillis(), week.zone);
}

/** The `count` weeks that end with `week`, oldest first. */
export function weeksUpTo(week: Week, count: number): Week[] {
  return Array.from({ length: count }, (_, index) => shiftWeek(week, index + 1 - count));
}

export function lastEndedWeek(now: number, zone: string): Week {
  return shiftWeek(weekAt(now, zone), -1);
}

/** When a week's digest is due: at 09:00 on the Monday after it. */
export function digestTime(week: Week): number {
  return local(week.end, week.zone).set({ hour: DIGEST_HOUR }).toMillis();
}

/** The latest week whose digest is due. */
export function lastDueWeek(now: number, zone: string): Week {
  const week = lastEndedWeek(now, zone);
  return digestTime(week) <= now ? week : shiftWeek(week, -1);
}

/** The day as YYYY-MM-DD. */
export function dayAt(time: number, zone: string): string {
  return local(time, zone).toFormat("yyyy-MM-dd");
}

/** A week as reports carry it. */
export interface WeekInfo {
  id: string;
  /** Its Monday and its Sunday, as YYYY-MM-DD. */
  from: string;
  to: string;
  timeZone: string;
}

export function weekInfo({ id, start, end, zone }: Week): WeekInfo {
  return { id, from: dayAt(start, zone), to: dayAt(end - 1, zone), timeZone: zone };
}
