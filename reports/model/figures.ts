// Every number that describes a period is defined here, once.

import { formatPoints } from "@/lib/format";
import { sumOf } from "@/lib/lists";
import type { Severity } from "@/lib/severity";
import type { TimeSeries } from "./time-series";
import { compliance, type Counts, roundScore, scoreChange } from "./score";
import { densityOf, type Flows, NO_STATE, severitiesOf, type State, sumStates } from "./state";

export interface Compliance {
  checked: number;
  violations: number;
  compliance: number | null;
}

/** The totals of a set of files at the end of a period, and how the period changed them. */
export interface Figures extends Counts, Flows {
  /** The open findings. */
  severities: Record<Severity, number>;
  /** Open bugs outside test code. */
  urgent: number;
  /** The bugs among `introduced`. */
  newBugs: number;
  lines: number | null;
  density: number | null;
  densityChange: number | null;
  /** The change in open findings: introduced + unsilenced − fixed − removed − silenced + moved. */
  net: number;
  /** Findings that came with code from other packages or teams, less those that left. */
  moved: number;
  score: number | null;
  /** In points. */
  change: number | null;
  allCode: Compliance;
  /** The sites written in the period, as they were written. */
  newCode: Compliance;
  /** The commits that changed these files, and how many files they changed in all. */
  commits: number;
  edits: number;
}

function complianceOf(checked: number, violations: number): Compliance {
  return { checked, violations, compliance: compliance(checked, violations) };
}

/** The change in findings from writing and deleting code. A suppression is not progress, so it does not count. */
export function netWritten({
  introduced,
  unsilenced,
  fixed,
  removed,
}: Omit<Flows, "silenced" | "exempted">): number {
  return introduced + unsilenced - fixed - removed;
}

/** The change in open and suppressed findings together. Its sign says whether things improved. */
export function debtChange({ introduced, exempted, fixed, removed }: Flows): number {
  return introduced + exempted - fixed - removed;
}

export function figuresBetween(
  before: State,
  after: State,
  commits = after.commits - before.commits,
): Figures {
  const flows: Flows = {
    introduced: after.introduced - before.introduced,
    fixed: after.fixed - before.fixed,
    removed: after.removed - before.removed,
    silenced: after.silenced - before.silenced,
    unsilenced: after.unsilenced - before.unsilenced,
    exempted: after.exempted - before.exempted,
  };
  const net = after.violations - before.violations;
  return {
    checked: after.checked,
    violations: after.violations,
    suppressed: after.suppressed,
    severities: severitiesOf(after),
    urgent: after.urgent,
    newBugs: after.newBugs - before.newBugs,
    lines: after.hasLines ? after.lines : null,
    density: densityOf(after),
    densityChange: scoreChange(densityOf(before), densityOf(after)),
    net,
    ...flows,
    moved: net - netWritten(flows) + flows.silenced,
    score: after.score,
    change: scoreChange(before.score, after.score),
    allCode: complianceOf(after.sites, after.brokenSites),
    newCode: complianceOf(after.written - before.written, after.writtenBroken - before.writtenBroken),
    commits,
    edits: after.edits - before.edits,
  };
}

/** The figures of one time series, or of several in different repositories together. */
export function figuresOf(allSeries: readonly TimeSeries[]): Figures {
  const before = sumStates(allSeries.map((series) => series.before));
  const after = sumStates(allSeries.map((series) => series.after));
  return figuresBetween(
    before,
    after,
    sumOf(allSeries, ({ commits }) => commits),
  );
}

/** The sum of their states at each sampled time; null until one of them has files. */
export function samplesOf(allSeries: readonly TimeSeries[], first = 0): (State | null)[] {
  const early = allSeries.reduce((least, { earlySamples }) => Math.min(least, earlySamples), Infinity);
  const indexes = [...(allSeries[0]?.samples.keys() ?? [])].slice(first);
  return indexes.map((index) =>
    index < early ? null : sumStates(allSeries.map(({ samples }) => samples[index] ?? NO_STATE)),
  );
}

export interface Sparklines {
  /** Scores; for a count-only rule, findings. */
  sparkline: (number | null)[];
  findingsLine: (number | null)[];
}

export function sparklinesOf(allSeries: readonly TimeSeries[], isCountOnly = false): Sparklines {
  const samples = samplesOf(allSeries);
  const findingsLine = samples.map((state) => state?.violations ?? null);
  return {
    sparkline: isCountOnly ? findingsLine : samples.map((state) => roundScore(state?.score ?? null)),
    findingsLine,
  };
}

/** 1 or −1; 0 for a change too small to show. */
export function directionOf(change: number | null): number {
  return change === null || formatPoints(change) === "0" ? 0 : Math.sign(change);
}
