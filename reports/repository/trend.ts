import { LRUCache } from "lru-cache";
import type { CommitRow } from "../../prisma/store/history/read";
import { MOST_COMPARED } from "../render/chart-data";
import { perLedger, type Ledger } from "../model/history";
import type { Query } from "../model/parameters";
import { readRange } from "../model/period";
import { refOf, type CommitRef, type OpenRepository } from "./open";
import { scoreChange, type Counts } from "../model/score";
import { readScope, scopeQuery, selectionOf, type Scope } from "./scope";
import { walk, type Selection } from "../model/aggregator";

/** What happened to findings. Violations move by introduced + unsilenced − fixed − removed − silenced. */
export interface Flow {
  introduced: number;
  fixed: number;
  removed: number;
  silenced: number;
  unsilenced: number;
}

/** A scope's state after a commit, and what the commit did to it. */
export interface Reading extends Counts, Flow {
  score: number | null;
  /** In points. */
  change: number | null;
}

export interface Trend {
  /** By `seq`. */
  readings: readonly Reading[];
  commits: readonly CommitRow[];
}

const NO_FLOW: Flow = { introduced: 0, fixed: 0, removed: 0, silenced: 0, unsilenced: 0 };
export const FLOWS = Object.keys(NO_FLOW) as (keyof Flow)[];
export const NO_READING: Reading = {
  checked: 0,
  violations: 0,
  suppressed: 0,
  score: null,
  change: null,
  ...NO_FLOW,
};

function readingsOf(ledger: Ledger, selection: Selection): Reading[] {
  const readings: Reading[] = [];
  const soFar = { ...NO_FLOW };
  walk(ledger, ledger.commits.length - 1, selection, (_, state, touched) => {
    const last = readings.at(-1) ?? NO_READING;
    const score = touched ? state.score() : last.score;
    const reading = { ...NO_READING };
    reading.score = score;
    reading.change = scoreChange(last.score, score);
    reading.checked = touched ? state.total("checked") : last.checked;
    reading.violations = touched ? state.total("violations") : last.violations;
    reading.suppressed = touched ? state.total("suppressed") : last.suppressed;
    for (const flow of touched ? FLOWS : []) {
      reading[flow] = state.total(flow) - soFar[flow];
      soFar[flow] += reading[flow];
    }
    readings.push(reading);
  });
  return readings;
}

/** A reader keeps a chart's series while changing its range or adding another, so the last few are kept. */
const recentReadings = perLedger(() => new LRUCache<string, Reading[]>({ max: MOST_COMPARED + 3 }));

/** A reading for every commit of the history. */
export function trendOf(ledger: Ledger, scope: Scope): Trend {
  const key = JSON.stringify(scopeQuery(scope));
  const readings = recentReadings(ledger).get(key) ?? readingsOf(ledger, selectionOf(scope));
  recentReadings(ledger).set(key, readings);
  return { readings, commits: ledger.commits };
}

export function violationsMoved({ introduced, unsilenced, fixed, removed, silenced }: Flow): number {
  return introduced + unsilenced - fixed - removed - silenced;
}

export type TrendPoint = CommitRef & Reading;

export function trendPoint({ readings }: Trend, commit: CommitRow): TrendPoint {
  return { ...refOf(commit), ...(readings[commit.seq] ?? NO_READING) };
}

/** Every commit of the range, oldest first, not thinned. Parameters: rule, package, subpackages, range, from, to. */
export function trendPoints(repository: OpenRepository, query: Query): TrendPoint[] {
  const { span } = readRange(repository.ledger, query);
  const trend = trendOf(repository.ledger, readScope(repository, query));
  return trend.commits.slice(span.from, span.to + 1).map((commit) => trendPoint(trend, commit));
}
