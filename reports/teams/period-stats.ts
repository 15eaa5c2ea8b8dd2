import type { Severity } from "@/lib/severity";
import type { TimeSeries } from "@/reports/model/time-series";
import { type Figures, figuresOf, samplesOf } from "@/reports/model/figures";
import { getPartSeries } from "@/reports/model/series-cache";
import { filterParts, followPart, type PartSeries, refusePaths } from "@/reports/model/parts";
import { scoreChange } from "@/reports/model/score";
import { densityOf, severitiesOf } from "@/reports/model/state";
import type { Part } from "@/reports/model/subject";
import { type TimeFrame, trendSpan } from "./frame";

/** How a subject stands at the end of a period, what the period did, and how it got there. */
export interface PeriodStats extends Omit<Figures, "change"> {
  /** In points: over the period, and over the weeks up to its end. Null where there was no score that long ago. */
  change: Record<"period" | "week" | "fourWeeks" | "twelveWeeks", number | null>;
  /** Oldest first. */
  trend: {
    week: string;
    score: number | null;
    violations: number | null;
    density: number | null;
    severities: Record<Severity, number> | null;
  }[];
  /** The repositories whose starting point lies in the period. */
  joined: string[];
}

/** One part's way through the period, and through the weeks of the trend. */
export interface PartHistory {
  inPeriod: PartSeries;
  weekly: TimeSeries;
}

/** The weeks of a sparkline: the last and the twelve before. */
export const ROW_WEEKS = 13;

/** Follows parts through a time frame. A repository that a team owns whole is followed once for both. */
export function partFollower(frame: TimeFrame): (parts: readonly Part[]) => PartHistory[] {
  const { query, weekEnds } = frame;
  refusePaths(query);
  const known = new Map<object, PartHistory>();
  return (parts) =>
    filterParts(parts, query.filter).map((selection) => {
      const { rollup, groups } = selection.part;
      const history = known.get(groups ?? rollup) ?? {
        inPeriod: followPart(selection, query.period),
        weekly: getPartSeries(selection, trendSpan(rollup, frame), weekEnds),
      };
      known.set(groups ?? rollup, history);
      return history;
    });
}

export function periodStats(
  histories: readonly PartHistory[],
  { weeks, interval }: TimeFrame,
  mostWeeks = Infinity,
): PeriodStats {
  const figures = figuresOf(histories.map(({ inPeriod }) => inPeriod));
  const samples = samplesOf(
    histories.map(({ weekly }) => weekly),
    Math.max(0, weeks.length - mostWeeks),
  );
  const changeOver = (count: number): number | null =>
    scoreChange(samples.at(-1 - count)?.score ?? null, figures.score);
  const hasJoined = ({ part: { rollup }, range, after }: PartSeries): boolean =>
    range.from <= rollup.startSeq && rollup.startSeq <= range.to && after.checked > 0;
  const own: Pick<PeriodStats, "change" | "trend" | "joined"> = {
    change: {
      period: figures.change,
      week: interval.unit === "week" ? figures.change : changeOver(1),
      fourWeeks: changeOver(4),
      twelveWeeks: changeOver(12),
    },
    trend: weeks.slice(-mostWeeks).map(({ id }, index) => {
      const state = samples[index];
      return {
        week: id,
        score: state?.score ?? null,
        violations: state?.violations ?? null,
        density: state ? densityOf(state) : null,
        severities: state ? severitiesOf(state) : null,
      };
    }),
    joined: histories
      .filter(({ inPeriod }) => hasJoined(inPeriod))
      .map(({ inPeriod }) => inPeriod.part.repository.name),
  };
  return Object.assign(figures as Omit<Figures, "change">, own);
}

type Need = Pick<Figures, "urgent" | "density" | "edits" | "violations">;

/** Who needs help most comes first: by open bugs outside tests, then by density × the period's edits. */
export function byNeed(a: Need, b: Need): number {
  const pressure = ({ density, edits }: Need): number => (density ?? 0) * edits;
  return (
    b.urgent - a.urgent ||
    pressure(b) - pressure(a) ||
    (b.density ?? 0) - (a.density ?? 0) ||
    b.violations - a.violations
  );
}
