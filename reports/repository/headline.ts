import type { Span } from "../../prisma/store/history/read";
import { DAY } from "../../lib/format";
import type { Ledger } from "../model/history";
import type { Range } from "../model/period";
import { startOfWeek } from "../model/presets";
import { selectionOf, type Scope } from "./scope";
import { scoreChange, type Counts } from "../model/score";
import { sum } from "../model/aggregator";
import {
  NO_READING,
  trendPoint,
  violationsMoved,
  type Flow,
  type Reading,
  type Trend,
  type TrendPoint,
} from "./trend";

/** A scope at the end of a range, and what the range did to it. */
export interface Headline extends Counts, Flow {
  score: number | null;
  /** In points, since the range began or, if later, since the scope first had a score. */
  change: number | null;
  /** The code written in the range: its score, its sites and the broken ones among them. */
  written: { score: number | null; sites: number; violations: number };
}

export function headlineOf(ledger: Ledger, span: Span, scope: Scope, { readings }: Trend): Headline {
  const { score, checked, violations, suppressed } = readings[span.to] ?? NO_READING;
  const first = readings
    .slice(Math.max(0, span.from - 1), span.to + 1)
    .find((reading) => reading.score !== null);
  const changes = sum(ledger, span, selectionOf(scope));
  const { introduced, fixed, removed, silenced, unsilenced } = changes.terms();
  return {
    ...{ score, change: scoreChange(first?.score ?? null, score), checked, violations, suppressed },
    ...{ introduced, fixed, removed, silenced, unsilenced },
    written: changes.written(),
  };
}

export interface Movers {
  setbacks: TrendPoint[];
  gains: TrendPoint[];
}

const MOVERS = 5;

/** The commits that moved the chart most, each way. */
export function moversOf(trend: Trend, span: Span, unit: "score" | "violations"): Movers {
  const gainOf = (reading: Reading): number =>
    unit === "score" ? (reading.change ?? 0) : -violationsMoved(reading);
  const moves = trend.commits
    .slice(span.from, span.to + 1)
    .map((commit) => ({ commit, gain: gainOf(trend.readings[commit.seq] ?? NO_READING) }))
    .filter(({ gain }) => gain !== 0)
    .sort((a, b) => a.gain - b.gain);
  const top = (ordered: typeof moves): TrendPoint[] =>
    ordered.slice(0, MOVERS).map(({ commit }) => trendPoint(trend, commit));
  return {
    setbacks: top(moves.filter(({ gain }) => gain < 0)),
    gains: top(moves.filter(({ gain }) => gain > 0).reverse()),
  };
}

export interface WeekFlow {
  /** The date of its Monday. */
  week: string;
  introduced: number;
  fixed: number;
  removed: number;
}

/** Every week of the range, quiet ones too. */
export function weeksOf({ readings, commits }: Trend, { span, start, end }: Range): WeekFlow[] {
  const weeks = new Map<number, WeekFlow>();
  for (let week = startOfWeek(start); week <= end && commits.length > 0; week += 7 * DAY) {
    weeks.set(week, { week: new Date(week).toISOString().slice(0, 10), introduced: 0, fixed: 0, removed: 0 });
  }
  for (const { seq, time } of commits.slice(span.from, span.to + 1)) {
    const week = weeks.get(startOfWeek(time));
    if (!week) continue;
    for (const flow of ["introduced", "fixed", "removed"] as const) week[flow] += readings[seq]?.[flow] ?? 0;
  }
  return [...weeks.values()];
}
