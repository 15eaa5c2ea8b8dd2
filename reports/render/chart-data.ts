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

/** A commit's roundest tag. A repository of many modules may have a hundred others there. */
export interface ChartTag {
  name: string;
  others: number;
  time: number;
  seq: number;
}

/** A commit that changed a golangci-lint config or .idiometer.yaml. */
export interface ConfigMark {
  time: number;
  seq: number;
  weakens: boolean;
  text: string;
  href: string;
}

export interface ChartData {
  /** A score from 0 to 100, a number of findings, or findings per 1,000 lines. */
  unit: Exclude<Metric, "severity">;
  /** "commits" spaces points by `seq`, so that commits made close together stay apart. */
  axis: "time" | "commits";
  series: string[];
  points: ChartPoint[];
  tags?: ChartTag[];
  configChanges?: ConfigMark[];
}

export function positionOf(axis: ChartData["axis"], point: { time: number; seq?: number }): number {
  return axis === "commits" ? (point.seq ?? 0) : point.time;
}

const TAG_FORMS = [/^v?\d+\.0(\.0)?$/, /^v?\d+\.\d+(\.0)?$/, /^v?\d+\.\d+\.\d+$/, /^/];

/** Lower for a rounder version, which gets a label first: 2.0.0, then 2.1.0, then 2.1.1, then the rest. */
export function tagRank(name: string): number {
  return TAG_FORMS.findIndex((form) => form.test(name));
}
