import { LRUCache } from "lru-cache";
import type { CommitRow } from "@/prisma/store/reports/histories";
import { aggregate } from "@/reports/model/aggregator";
import { oncePer } from "@/reports/model/cache";
import { configuredZone, weeksBetween } from "@/reports/model/calendar";
import { type CommitRef, refOf } from "@/reports/model/commit-ref";
import { type Figures, figuresBetween } from "@/reports/model/figures";
import type { LoadedHistory } from "@/reports/model/history";
import { baselineOf, seqAt } from "@/reports/model/range";
import { NO_STATE, type State } from "@/reports/model/state";
import { MOST_COMPARED } from "@/reports/render/chart-data";
import type { OpenRepository } from "./open";

/** A reader keeps a chart's series while changing its range or adding another, so the last few are kept. */
const recentStates = oncePer((_: LoadedHistory) => new LRUCache<string, State[]>({ max: MOST_COMPARED + 3 }));

/** The selection's state after every commit of the history, by `seq`. */
export function statesOf({ history, selection, query, part }: OpenRepository): readonly State[] {
  const key = JSON.stringify([query.filter, part?.groups && [...part.groups]]);
  const known = recentStates(history).get(key);
  if (known) return known;
  const { aggregator, counters } = aggregate(selection);
  let state = counters.state(selection.rules);
  const states = history.commits.map(({ seq }) => {
    aggregator.advanceTo(seq);
    return counters.lastSeq === seq ? (state = counters.state(selection.rules)) : state;
  });
  recentStates(history).set(key, states);
  return states;
}

/** The state after one commit, and what that commit did. */
export function stepAt(states: readonly State[], seq: number): Figures {
  return figuresBetween(states[seq - 1] ?? NO_STATE, states[seq] ?? NO_STATE);
}

export type TrendPoint = CommitRef & Figures;

export function trendPoint(
  { status }: OpenRepository,
  states: readonly State[],
  commit: CommitRow,
): TrendPoint {
  return Object.assign(refOf(commit, status.webUrl), stepAt(states, commit.seq));
}

/** Every commit of the range, oldest first. */
export function trendPoints(repository: OpenRepository): TrendPoint[] {
  const { history, range } = repository;
  const states = statesOf(repository);
  return history.commits
    .slice(range.from, range.to + 1)
    .map((commit) => trendPoint(repository, states, commit));
}

export interface WeekFlow {
  /** The date of its Monday. */
  week: string;
  introduced: number;
  fixed: number;
  removed: number;
}

/** Every week of the range, quiet ones too. They add up to the range's flows. */
export function weeksOf(repository: OpenRepository): WeekFlow[] {
  const { history, range } = repository;
  if (history.commits.length === 0) return [];
  const states = statesOf(repository);
  const baseline = baselineOf(history, range);
  const stateAt = (time: number): State =>
    states[Math.min(range.to, Math.max(baseline, seqAt(history, time)))] ?? NO_STATE;
  return weeksBetween(range.start, range.end, configuredZone()).map(({ start, end, firstDay }) => {
    const { introduced, fixed, removed } = figuresBetween(stateAt(start - 1), stateAt(end - 1));
    return { week: firstDay, introduced, fixed, removed };
  });
}
