import { DAY } from "@/lib/format";
import type { CommitRow, Span } from "@/prisma/store/reports/histories";
import { badBound, type Bound, type Period, reversedBounds, timeOf } from "./period";
import { type Preset, PRESETS } from "./presets";
import type { Timeline } from "./timeline";

/** A period's commits in one history, both ends included. If there are none, `from` is `to` + 1. */
export interface Range extends Span {
  /** The ends of its chart, in epoch milliseconds. */
  start: number;
  end: number;
}

/** The last commit at or before `time`; -1 if there is none. */
export function seqAt({ times }: Timeline, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((times[middle] ?? Infinity) <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The commits whose sha starts with `prefix`. */
export function commitsStarting({ commits = [] }: Timeline, prefix: string): CommitRow[] {
  const wanted = prefix.toLowerCase();
  return wanted.length < 4 ? [] : commits.filter((commit) => commit.sha.startsWith(wanted));
}

function resolve(timeline: Timeline, bound: Bound): { time: number; seq?: number } {
  if ("time" in bound) return bound;
  const [commit, other] = commitsStarting(timeline, bound.sha);
  if (!commit || other) throw badBound(bound.parameter, bound.sha);
  return commit;
}

/** The last commit that a bound includes, as a period's end. */
export function seqUpTo(timeline: Timeline, bound: Bound | undefined): number {
  const end = bound && resolve(timeline, bound);
  return end?.seq ?? seqAt(timeline, end?.time ?? Infinity);
}

/** A preset counts back from the last commit, so that a dormant repository still has a chart. */
export function rangeOf(timeline: Timeline, period: Period): Range {
  const { times } = timeline;
  const first = period.start && resolve(timeline, period.start);
  const last = period.end && resolve(timeline, period.end);
  if (first && last && (first.time > last.time || (first.seq ?? 0) > (last.seq ?? Infinity)))
    throw reversedBounds();

  const latest = Math.min(last?.time ?? Infinity, times.at(-1) ?? 0);
  const earliest = first?.time ?? latest - PRESETS[period.preset].days * DAY;
  // A chart that starts at a commit opens at the one before it, so that the first commit's change is visible.
  const opening = first?.seq === undefined ? earliest : (times[first.seq - 1] ?? earliest);
  const start = Math.max(opening, Math.min(times[0] ?? 0, latest));
  const from = first?.seq ?? seqAt(timeline, earliest - 1) + 1;
  return { from, to: last?.seq ?? seqAt(timeline, latest), start, end: Math.max(start, latest) };
}

/**
 * The commit that a range's changes are measured from: the one before it or, if that is later, the
 * repository's starting point. So the findings that a repository starts with never count as introduced.
 */
export function baselineOf({ startSeq }: Timeline, { from, to }: Span): number {
  return Math.min(to, Math.max(from - 1, startSeq));
}

/** A range as pages and the API show it. */
export interface RangeDescription {
  /** Null if the range was given as dates or commits. */
  preset: Preset | null;
  from: string;
  to: string;
}

export function describeRange(period: Period, range: Pick<Range, "start" | "end">): RangeDescription {
  return {
    preset: period.start || period.end ? null : period.preset,
    from: new Date(timeOf(period.start) ?? range.start).toISOString(),
    to: new Date(timeOf(period.end) ?? range.end).toISOString(),
  };
}

/** Evenly spaced times at which to sample a chart or a sparkline. */
export function evenTimes({ start, end }: Pick<Range, "start" | "end">, steps = 24): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => Math.round(start + ((end - start) * step) / steps));
}
