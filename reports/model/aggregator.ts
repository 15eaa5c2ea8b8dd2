import { type CountedRule, Counters } from "./counters";
import type { Timeline } from "./timeline";

/** Runs through a timeline's commits, and adds each row to the counters that it belongs to. */
export class Aggregator {
  /** The last commit added. */
  seq = -1;
  private readonly countersByKey: (readonly Counters[] | undefined)[] = [];

  constructor(
    readonly timeline: Timeline,
    /** Called once for each row key. If it returns no counters, those rows are skipped. */
    private readonly countersOf: (rowKey: number) => readonly Counters[],
  ) {}

  /**
   * Adds the commits up to `lastSeq`. After each one, `afterCommit` is called for every `Counters` that it
   * changed.
   */
  advanceTo(lastSeq: number, afterCommit?: (changed: Counters) => void): void {
    const { firstRow, rowKey, firstCell, cell, value } = this.timeline.columns;
    const changed: Counters[] = [];
    while (this.seq < lastSeq) {
      const seq = ++this.seq;
      for (let row = firstRow[seq]!; row < firstRow[seq + 1]!; row++) {
        const key = rowKey[row]!;
        for (const counters of (this.countersByKey[key] ??= this.countersOf(key))) {
          const { cells } = counters;
          for (let at = firstCell[row]!, end = firstCell[row + 1]!; at < end; at++)
            cells[cell[at]!]! += value[at]!;
          if (counters.lastSeq === seq) continue;
          counters.lastSeq = seq;
          counters.commits++;
          if (afterCommit) changed.push(counters);
        }
      }
      while (changed.length > 0) afterCommit?.(changed.pop()!);
    }
  }
}

/** The rows and rules of one repository's timeline that a query selects. */
export interface Selection {
  timeline: Timeline;
  rules: readonly CountedRule[];
  keeps(rowKey: number): boolean;
}

/** An aggregator that sums a selection into one set of counters. */
export function aggregate({ timeline, keeps }: Selection): { aggregator: Aggregator; counters: Counters } {
  const counters = new Counters(timeline);
  const only = [counters];
  return { aggregator: new Aggregator(timeline, (key) => (keeps(key) ? only : [])), counters };
}

export function countersAt(selection: Selection, seq: number): Counters {
  const { aggregator, counters } = aggregate(selection);
  aggregator.advanceTo(seq);
  return counters;
}
