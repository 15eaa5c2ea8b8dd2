// A migration and a target are both a figure that must reach a goal by a day. Every one is measured here.

import { groupsOf, sumOf } from "@/lib/lists";
import { goalKey, type Target } from "@/lib/targets";
import type { Database } from "@/prisma/store/database";
import { oncePer } from "@/reports/model/cache";
import { weekAt } from "@/reports/model/calendar";
import { samplesOf } from "@/reports/model/figures";
import { teamKey, UNOWNED } from "@/reports/model/ownership/team-name";
import { filterParts, selectionOf } from "@/reports/model/parts";
import { periodOf } from "@/reports/model/period";
import type { Filter } from "@/reports/model/query";
import { getPartSeries, type PartSelection } from "@/reports/model/series-cache";
import { densityOf, type State } from "@/reports/model/state";
import { ownersOf, type Part } from "@/reports/model/subject";
import type { TimeSeries } from "@/reports/model/time-series";
import { isCurrent, type TimeFrame, timeFrameOf, trendSpan } from "./frame";
import { project, type Projection } from "./projection";
import { loadUnsuppressed } from "./unsuppressed";

export interface Goal extends Pick<Target, "measure" | "goal" | "due" | "team" | "repo"> {
  filter: Pick<Filter, "rule" | "severity">;
}

export interface Progress extends Projection {
  /** At the end of each week of the time frame; null before there was code. */
  values: (number | null)[];
  /** The suppressed findings that the last value counts as open. */
  suppressed: number;
}

export interface GoalTracker {
  /** It ends today if the report's period is current, and otherwise with that period. */
  frame: TimeFrame;
  progress(parts: readonly Part[], goal: Goal): Progress;
}

const MEASURES: Record<Goal["measure"], (state: State) => number | null> = {
  findings: ({ violations }) => violations,
  density: densityOf,
  score: ({ score }) => score,
};

const hasGoals = oncePer(
  ({ rules, policy }: Part["rollup"]) => rules.some(({ due }) => due) || (policy.targets?.length ?? 0) > 0,
);

/** Splits a selection by who works on it. Unowned code in each repository counts as a team of its own. */
function splitByTeam(selection: PartSelection): { team: string; selection: PartSelection }[] {
  const { part, rules } = selection;
  const { repository, rollup } = part;
  const teamOf = (group: number): string => {
    const owners = ownersOf(repository, rollup.groups[group]);
    return owners[0] === UNOWNED ? `\n${repository.id}` : owners.map(teamKey).sort().join("\n");
  };
  const teams = groupsOf([...(part.groups ?? rollup.groups.keys())], teamOf);
  return teams.map((groups) => ({
    team: teamOf(groups[0]),
    selection: teams.length === 1 ? selection : selectionOf({ ...part, groups: new Set(groups) }, rules),
  }));
}

const findingsAt = (allSeries: readonly TimeSeries[], week: number): number =>
  sumOf(allSeries, ({ samples }) => samples.at(week)?.violations ?? 0);

export async function goalTracker(
  db: Database,
  all: readonly Part[],
  reported: TimeFrame,
): Promise<GoalTracker> {
  const { query, interval, now } = reported;
  const frame = isCurrent(interval, now)
    ? timeFrameOf(all, { ...query, period: periodOf(weekAt(now, interval.zone)) }, now)
    : reported;
  const copies = await loadUnsuppressed(db, all.map(({ rollup }) => rollup).filter(hasGoals));
  const seriesOf = (selection: PartSelection): TimeSeries =>
    getPartSeries(selection, trendSpan(selection.timeline, frame), frame.weekEnds);

  function progress(parts: readonly Part[], { goal, due, filter, ...counted }: Goal): Progress {
    const { measure } = counted;
    const key = goalKey({ ...counted, ...filter });
    // A repository that was added later does not make the goal new again.
    const setAt = parts.reduce(
      (first, { rollup }) => Math.min(first, rollup.policy.goalsSetAt?.[key] ?? 0),
      Infinity,
    );
    const reportedSelections = filterParts(parts, filter);
    const selections = reportedSelections.map(({ part, rules }) =>
      selectionOf({ ...part, rollup: copies.get(part.rollup) ?? part.rollup }, rules),
    );
    const allSeries = selections.map(seriesOf);
    const values = samplesOf(allSeries).map((state) => state && MEASURES[measure](state));

    // Each team answers for the distance from a perfect value in proportion to its findings.
    const distanceOf = (value: number): number => (measure === "score" ? 100 - value : value);
    const weeks = values.flatMap((value, week) =>
      value === null ? [] : [{ week, perFinding: distanceOf(value) / (findingsAt(allSeries, week) || 1) }],
    );
    const shares = groupsOf(selections.flatMap(splitByTeam), ({ team }) => team).map((own) => {
      const teamSeries = own.map(({ selection }) => seriesOf(selection));
      return weeks.map(({ week, perFinding }) => perFinding * findingsAt(teamSeries, week));
    });
    return {
      values,
      suppressed: findingsAt(allSeries, -1) - findingsAt(reportedSelections.map(seriesOf), -1),
      ...project(
        { shares, limit: distanceOf(goal), due, setAt },
        frame.weeks.at(-1)!,
        Math.min(now, frame.interval.end),
      ),
    };
  }
  return { frame, progress };
}
