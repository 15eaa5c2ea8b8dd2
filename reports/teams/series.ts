/** Running totals of some files, thinned to the moments at which a week can end. */

/** What commits did, counted since the first. The difference of two points is what happened between them. */
export const FLOWS = [
  "commits",
  // Sites that commits wrote, and the broken ones among them, of the rules in the score.
  "written",
  "broken",
  "introduced",
  "fixed",
  "removed",
  "silenced",
  "unsilenced",
  "exempted",
] as const;

export type Flows = Record<(typeof FLOWS)[number], number>;

/** The state after a commit. */
export interface Point {
  time: number;
  seq: number;
  score: number | null;
  /** The sites under the score, and the violations among them. */
  sites: number;
  violations: number;
  flows: Flows;
  /** The violations of each rule that has a due date, in the policy's order. */
  remaining: number[];
}

type Row = [time: number, seq: number, score: number | null, sites: number, violations: number, ...number[]];
export type Series = Row[];
const FIRST_FLOW = 5;

const HOUR = 3_600_000;
const WEEK = 168 * HOUR;
/** Monday 00:00 at UTC+14, the first zone to see it. The last one, UTC−12, sees it 26 hours later. */
const EARLIEST_MONDAY = Date.UTC(1970, 0, 4, 10);
const MONDAYS_SPREAD = 26 * HOUR;

/** Equal for two moments that no week in any time zone can come between. Zones differ by quarter hours. */
function slotOf(time: number): number {
  const intoWeek = (((time - EARLIEST_MONDAY) % WEEK) + WEEK) % WEEK;
  return time - intoWeek + Math.min(intoWeek - (intoWeek % (HOUR / 4)), MONDAYS_SPREAD);
}

export function flowsOf(valueOf: (flow: keyof Flows, index: number) => number): Flows {
  const flows = {} as Flows;
  FLOWS.forEach((flow, index) => (flows[flow] = valueOf(flow, index)));
  return flows;
}

export function appendPoint(series: Series, point: Point): void {
  const { time, seq, score, sites, violations, flows, remaining } = point;
  const last = series.at(-1);
  if (last && slotOf(last[0]) === slotOf(time)) series.pop();
  series.push([time, seq, score, sites, violations, ...FLOWS.map((flow) => flows[flow]), ...remaining]);
}

/** Reads a row only as far as it is asked: a comparison looks at tens of thousands, mostly for their score. */
class StoredPoint implements Point {
  readonly time: number;
  readonly seq: number;
  readonly score: number | null;
  readonly sites: number;
  readonly violations: number;

  constructor(private readonly row: Row) {
    [this.time, this.seq, this.score, this.sites, this.violations] = row;
  }

  get flows(): Flows {
    return flowsOf((_, index) => this.row[FIRST_FLOW + index] ?? 0);
  }

  get remaining(): number[] {
    return this.row.slice(FIRST_FLOW + FLOWS.length) as number[];
  }
}

/** The state just before `moment`, which must be the start of a week, or Infinity for the latest. */
export function pointBefore(series: Series, moment: number): Point | undefined {
  let low = 0;
  let high = series.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((series[middle]?.[0] ?? Infinity) < moment) low = middle + 1;
    else high = middle;
  }
  const row = series[low - 1];
  return row && new StoredPoint(row);
}
