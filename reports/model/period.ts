import { DateTime } from "luxon";
import { BadParameter, UsageError } from "@/lib/errors";
import {
  configuredZone,
  dayAt,
  endOfDay,
  type Interval,
  parseCalendarPeriod,
  parseDay,
  parseWeek,
} from "./calendar";
import type { Preset } from "./presets";
import type { Query } from "./query";

/** One end of a period: its first or last moment, in epoch milliseconds, or a commit of one repository. */
export type Bound = { parameter: string } & ({ time: number } | { sha: string });

/** The period as the user gave it. `rangeOf` finds its commits in one history. */
export interface Period {
  /** The parameters that links repeat. Empty if no period was given. */
  params: PeriodParams;
  /** How far back it reaches if it has no start. */
  preset: Preset;
  start?: Bound;
  end?: Bound;
  /** Set if it is a week, a month, a quarter or a year. */
  calendar?: Interval;
}

type PeriodParams = { range?: Preset } & Partial<Record<"from" | "to" | "week" | "period", string>>;

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME = /^\d{4}-\d\d-\d\dT/;
const SHA = /^[0-9a-f]{7,64}$/i;

export function badBound(parameter: string, value: string): BadParameter {
  const forms =
    "a date such as 2026-03-31, an ISO time or, in one repository, the sha of a commit in its history";
  return new BadParameter(parameter, `must be ${forms}, not "${value}"`);
}

/** A date means its whole day: its first moment as `from`, and otherwise its last. */
export function parseBound(parameter: string, value: string): Bound {
  if (SHA.test(value)) return { parameter, sha: value };
  const zone = configuredZone();
  if (DATE.test(value)) {
    const { start, end } = parseDay(value, zone);
    if (!Number.isNaN(start)) return { parameter, time: parameter === "from" ? start : end - 1 };
  }
  // An offset's plus sign arrives as a space where it was not escaped.
  const moment = DateTime.fromISO(value.replace(" ", "+"), { zone });
  if (!moment.isValid || !DATE_AND_TIME.test(value)) throw badBound(parameter, value);
  return { parameter, time: moment.toMillis() };
}

export function periodOf(interval: Interval): Period {
  const { id, unit, start, end, zone } = interval;
  const bounds = {
    preset: "all",
    start: { parameter: "from", time: start },
    end: { parameter: "to", time: end - 1 },
  } as const;
  if (unit !== "range")
    return { ...bounds, params: unit === "week" ? { week: id } : { period: id }, calendar: interval };
  // Write only the day if that means the same.
  const textOf = (time: number, midnight: number): string =>
    endOfDay(midnight - 1, zone) === midnight - 1 ? dayAt(time, zone) : new Date(time).toISOString();
  return { ...bounds, params: { from: textOf(start, start), to: textOf(end - 1, end) } };
}

export function timeOf(bound: Bound | undefined): number | undefined {
  return bound && "time" in bound ? bound.time : undefined;
}

function parseCalendar(parameter: "week" | "period", text: string): Period {
  const zone = configuredZone();
  try {
    return periodOf((parameter === "week" ? parseWeek : parseCalendarPeriod)(text, zone));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new BadParameter(parameter, `is wrong. ${error.message}`);
  }
}

export function parsePeriod(params: PeriodParams): Period {
  const { range, from, to, week, period } = params;
  if (week !== undefined || period !== undefined) {
    const parameter = week === undefined ? "period" : "week";
    const other = Object.entries(params).find(([name, value]) => name !== parameter && value !== undefined);
    if (other) throw new BadParameter(parameter, `cannot go with "${other[0]}"`);
    return parseCalendar(parameter, week ?? period ?? "");
  }
  const start = from === undefined ? undefined : parseBound("from", from);
  const end = to === undefined ? undefined : parseBound("to", to);
  if ((timeOf(start) ?? -Infinity) > (timeOf(end) ?? Infinity)) throw reversedBounds();
  return { params: { range, from, to }, preset: range ?? "all", start, end };
}

export const reversedBounds = (): BadParameter => new BadParameter("from", 'must not be later than "to"');

export function isAskedFor({ params }: Period): boolean {
  return Object.values(params).some((value) => value !== undefined);
}

/** The query itself if it names a period. */
export function withUsualPeriod(query: Query, usual: () => Period): Query {
  return isAskedFor(query.period) ? query : { ...query, period: usual() };
}
