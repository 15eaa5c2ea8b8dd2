import type { Severity } from "@/lib/severity";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { type Counts, meanScore } from "./score";

/** How many findings were introduced, fixed and so on. In a `State` they are counted from the first commit. */
export type Flows = Record<FindingEventKind, number>;

/** The totals of a set of files after one commit. A period's figures are the difference of two states. */
export interface State extends Counts, Flows, Record<Severity, number> {
  score: number | null;
  /** The sites of the rules that count towards the score, and the violations among them. */
  sites: number;
  brokenSites: number;
  /** The same for new code: each site is counted once, by the commit that wrote it. */
  written: number;
  writtenBroken: number;
  /** Open bugs outside test code. */
  urgent: number;
  /** The bugs among `introduced`. */
  newBugs: number;
  commits: number;
  /** The number of files changed, summed over commits. */
  edits: number;
  /** False for a history in the first storage format. A sum leaves such histories out of its lines and density. */
  hasLines: boolean;
  lines: number;
  inCountedLines: number;
}

function emptyState(): State {
  // prettier-ignore
  return {
    checked: 0, violations: 0, suppressed: 0, bug: 0, design: 0, style: 0, urgent: 0, newBugs: 0,
    introduced: 0, fixed: 0, removed: 0, silenced: 0, unsilenced: 0, exempted: 0,
    score: null, sites: 0, brokenSites: 0, written: 0, writtenBroken: 0,
    commits: 0, edits: 0, hasLines: false, lines: 0, inCountedLines: 0,
  };
}

export const NO_STATE: Readonly<State> = emptyState();

/** Adds up states. The fields are written out for speed, because a page adds tens of thousands. */
export function sumStates(states: readonly State[]): State {
  if (states[0] && states.length === 1) return states[0];
  const sum = emptyState();
  for (const state of states) {
    sum.checked += state.checked;
    sum.violations += state.violations;
    sum.suppressed += state.suppressed;
    sum.bug += state.bug;
    sum.design += state.design;
    sum.style += state.style;
    sum.urgent += state.urgent;
    sum.newBugs += state.newBugs;
    sum.introduced += state.introduced;
    sum.fixed += state.fixed;
    sum.removed += state.removed;
    sum.silenced += state.silenced;
    sum.unsilenced += state.unsilenced;
    sum.exempted += state.exempted;
    sum.sites += state.sites;
    sum.brokenSites += state.brokenSites;
    sum.written += state.written;
    sum.writtenBroken += state.writtenBroken;
    sum.commits += state.commits;
    sum.edits += state.edits;
    sum.lines += state.lines;
    sum.inCountedLines += state.inCountedLines;
    sum.hasLines ||= state.hasLines;
  }
  sum.score = meanScore(states);
  return sum;
}

/** Open findings per 1,000 lines. */
export function densityOf({ lines, inCountedLines }: State): number | null {
  return lines > 0 ? (1000 * inCountedLines) / lines : null;
}

export function severitiesOf({ bug, design, style }: State): Record<Severity, number> {
  return { bug, design, style };
}
