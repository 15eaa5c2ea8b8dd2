/** What a trend chart draws. */

/** Series besides the first. */
export const MOST_COMPARED = 5;

/** What a chart can show. `severity` is the open findings, with a series for each severity. */
export const METRICS = ["severity", "violations", "density", "score"] as const;
export type Metric = (typeof METRICS)[number];

export interface ChartPoint {
  /** Epoch milliseconds. */
  time: number;
  /** One for each series; null is a gap. */
  values: (number | null)[];
  /** The rest is for a point that is a commit. */
  seq?: number;
  sha?: string;
  subject?: string;
  /** How far this commit alone moved the first series. */
  change?: number | null;
  checked?: number;
  violations?: number;
}

export interface ChartData {
  /** A score from 0 to 100, a number of findings, or findings per 1,000 lines. */
  unit: Exclude<Metric, "severity">;
  /** "commits" spaces points by `seq`, so that commits made close together stay apart. */
  axis: "time" | "commits";
  series: string[];
  points: ChartPoint[];
  tags?: { name: string; time: number; seq: number }[];
}

export function positionOf(axis: ChartData["axis"], point: { time: number; seq?: number }): number {
  return axis === "commits" ? (point.seq ?? 0) : point.time;
}
