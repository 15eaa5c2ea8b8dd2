import { scaleLinear, scaleUtc } from "d3-scale";
import { DAY, formatCount, formatDate } from "@/lib/format";
import { SEVERITIES } from "@/lib/severity";
import { type ChartData, positionOf } from "@/reports/render/chart-data";

const SEVERITY_COLOURS = ["var(--series-bad)", "var(--series-2)", "var(--series-1)"];

export function seriesColour({ series }: ChartData, index: number): string {
  return (
    (series.join() === SEVERITIES.join() && SEVERITY_COLOURS[index]) || `var(--series-${(index % 6) + 1})`
  );
}

const VALUE_TICKS = 5;

/** Round values that enclose `low` and `high`, no closer together than `leastStep`. */
export function roundTicks(low: number, high: number, leastStep: number): number[] {
  const top = Math.max(high, low + leastStep);
  const count = Math.max(1, Math.min(VALUE_TICKS, Math.floor((top - low) / leastStep)));
  return scaleLinear().domain([low, top]).nice(count).ticks(count);
}

/** A line that never falls below this share of its peak would look flat on an axis from zero. */
const FAR_FROM_ZERO = 0.7;

/** A score's axis hugs the data, but spans at least a point. Others start at zero unless that hides their moves. */
export function valueTicks({ unit, points }: ChartData): number[] {
  const values = points.flatMap((point) => point.values).filter((value) => value !== null);
  const high = Math.max(...values);
  const low = Math.min(...values);
  if (unit !== "score")
    return roundTicks(
      low < high && low > FAR_FROM_ZERO * high ? low : 0,
      high,
      unit === "density" ? 0.01 : 1,
    );
  const padding = Math.max(0, 1 - (high - low)) / 2;
  const bottom = Math.max(0, Math.min(low - padding, 99));
  return roundTicks(bottom, Math.min(100, Math.max(high + padding, bottom + 1)), 0.2);
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const LEAST_WIDTH = 58;
/** The room for the axis's title and the gaps beside the labels. */
const TITLE_WIDTH = 26;
const CHARACTER_WIDTH = 7;

export interface ValueAxis {
  ticks: number[];
  tickFormatter: (value: number) => string;
  width: number;
}

/** The vertical axis. Labels are short, as in "2.5K", unless that would round one. Below zero they give the size. */
export function valueAxis(ticks: number[]): ValueAxis {
  const short = ticks.every((tick) => Number(tick.toPrecision(3)) === tick);
  const tickFormatter = (value: number): string => (short ? COMPACT.format : formatCount)(Math.abs(value));
  const longest = Math.max(...ticks.map((tick) => tickFormatter(tick).length));
  return { ticks, tickFormatter, width: Math.max(LEAST_WIDTH, TITLE_WIDTH + CHARACTER_WIDTH * longest) };
}

export interface PositionAxis {
  domain: [number, number];
  ticks: number[];
  tickFormatter: (position: number) => string;
}

const TIME_TICKS = 6;
// Ticks lie on midnights of UTC.
const dayAndMonth = (time: number): string => formatDate(time, "UTC").replace(/ \d+$/, "");
const monthAndYear = (time: number): string => formatDate(time, "UTC").replace(/^\d+ /, "");
const year = (time: number): string => String(new Date(time).getUTCFullYear());

/** An axis of time, with ticks on the starts of days, months or years. */
export function timeAxis(start: number, end: number): PositionAxis {
  const domain: [number, number] = [start, end];
  const days = scaleUtc()
    .domain(domain)
    .ticks(TIME_TICKS)
    .filter((date) => date.getTime() % DAY === 0);
  const isByMonth = days.length > 1 && days.every((date) => date.getUTCDate() === 1);
  const isByYear = isByMonth && days.every((date) => date.getUTCMonth() === 0);
  const formatDayTick = year(start) === year(end) ? dayAndMonth : (time: number) => formatDate(time, "UTC");
  return {
    domain,
    ticks: days.map(Number),
    tickFormatter: isByYear ? year : isByMonth ? monthAndYear : formatDayTick,
  };
}

/** The horizontal axis: its ends and its ticks. */
export function positionAxis({ axis, points }: ChartData): PositionAxis {
  const positions = points.map((point) => positionOf(axis, point));
  const first = positions[0] ?? 0;
  const last = positions.at(-1) ?? 0;
  if (axis === "time") return first < last ? timeAxis(first, last) : timeAxis(first - DAY, last + DAY);
  const dates = new Map(points.map((point) => [positionOf(axis, point), formatDate(point.time)]));
  return {
    domain: first < last ? [first, last] : [first - 1, last + 1],
    ticks: [...dates]
      .filter(([, date], index, all) => date !== all[index - 1]?.[1])
      .map(([position]) => position),
    tickFormatter: (position) => dates.get(position) ?? "",
  };
}
