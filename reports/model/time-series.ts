import { groupsOf } from "@/lib/lists";
import type { Span } from "@/prisma/store/reports/histories";
import { aggregate, type Aggregator, type Selection } from "./aggregator";
import type { CountedRule, Counters } from "./counters";
import { baselineOf, seqAt } from "./range";
import { NO_STATE, type State } from "./state";

/** The states of a set of files over a range of commits. */
export interface TimeSeries {
  /** The state at the range's baseline. If the files had no score yet, it holds their first score. */
  before: State;
  after: State;
  /** How many commits of the range changed the files, including the repository's starting point. */
  commits: number;
  /** The last commit before the range that changed them; -1 if none did. */
  lastEarlierSeq: number;
  /**
   * The state at each requested time. Before the files exist it equals `before`, so a sum does not jump when
   * they appear.
   */
  samples: State[];
  /** How many of the samples are from before the files existed. */
  earlySamples: number;
}

/** What one time series is computed from. */
export interface Track {
  counters: Counters;
  rules: readonly CountedRule[];
}

class Follower {
  readonly series: TimeSeries = {
    before: NO_STATE,
    after: NO_STATE,
    commits: 0,
    lastEarlierSeq: -1,
    samples: [],
    earlySamples: 0,
  };
  private latest: State | undefined;

  constructor(readonly track: Track) {}

  /** Returns the same object until a commit changes the counters. */
  state(): State {
    const { counters, rules } = this.track;
    return this.latest?.commits === counters.commits ? this.latest : (this.latest = counters.state(rules));
  }

  /** If the files have a score by now, fills it into `before` and the earlier samples, and returns true. */
  takeFirstScore(): boolean {
    const { counters, rules } = this.track;
    if (!rules.some((rule) => !rule.countOnly && rule.weight > 0 && counters.of(rule, "checked") > 0))
      return false;
    const { score, sites } = this.state();
    const { series } = this;
    series.before = { ...series.before, score, sites };
    series.samples = series.samples.map((sample) => ({ ...sample, score, sites }));
    return true;
  }
}

/**
 * Computes each track's time series in one pass. The aggregator must be new, and ends at the range's last
 * commit.
 */
export function follow(
  aggregator: Aggregator,
  tracks: readonly Track[],
  range: Span,
  times: readonly number[] = [],
): TimeSeries[] {
  const { timeline } = aggregator;
  const followers = tracks.map((track) => new Follower(track));
  aggregator.advanceTo(range.from - 1);
  const earlierCommits = tracks.map(({ counters }) => counters.commits);
  for (const { series, track } of followers) series.lastEarlierSeq = track.counters.lastSeq;
  const baseline = baselineOf(timeline, range);
  aggregator.advanceTo(baseline);
  for (const follower of followers) follower.series.before = follower.state();

  const unscored = followers.filter(({ series }) => series.before.score === null);
  const waiting = new Map<Counters, Follower[]>(
    groupsOf(unscored, ({ track }) => track.counters).map((own) => [own[0].track.counters, own]),
  );
  const notice = (counters: Counters): void => {
    const left = waiting.get(counters)?.filter((follower) => !follower.takeFirstScore());
    if (left?.length) waiting.set(counters, left);
    else waiting.delete(counters);
  };
  const advanceTo = (seq: number): void => aggregator.advanceTo(seq, waiting.size > 0 ? notice : undefined);

  times.forEach((time, index) => {
    // Commits can share a time, so the first and last samples are taken at the range's own commits.
    const seq = index === times.length - 1 ? range.to : Math.min(range.to, seqAt(timeline, time));
    if (index > 0) advanceTo(seq);
    for (const follower of followers) {
      const state = follower.state();
      follower.series.samples.push(state);
      if (seq < timeline.startSeq || state.commits === 0) follower.series.earlySamples++;
    }
  });
  advanceTo(range.to);
  return followers.map((follower, index) => {
    const after = follower.state();
    return Object.assign(follower.series, { after, commits: after.commits - (earlierCommits[index] ?? 0) });
  });
}

export function computeSeries(
  selection: Selection,
  range: Span,
  times?: readonly number[],
): TimeSeries & { counters: Counters } {
  const { aggregator, counters } = aggregate(selection);
  return Object.assign(
    follow(aggregator, [{ counters, rules: selection.rules }], range, times)[0] as TimeSeries,
    { counters },
  );
}
