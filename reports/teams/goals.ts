// Migrations and targets are both a figure that must reach a goal by a day.

import { groupsOf, sumOf } from "@/lib/lists";
import type { Target } from "@/lib/targets";
import type { Database } from "@/prisma/store/database";
import { suppressedVersions } from "@/prisma/store/reports/findings";
import { oncePer } from "@/reports/model/cache";
import { samplesOf } from "@/reports/model/figures";
import { getPartSeries, type PartSelection } from "@/reports/model/series-cache";
import { filterParts } from "@/reports/model/parts";
import type { Filter } from "@/reports/model/query";
import { seqAt } from "@/reports/model/range";
import { densityOf } from "@/reports/model/state";
import { ownsFile, type Part } from "@/reports/model/subject";
import { type TimeFrame, trendSpan } from "./frame";
import { project, type Projection } from "./projection";

export interface Goal extends Pick<Target, "measure" | "goal" | "due"> {
  filter: Pick<Filter, "rule" | "severity">;
}

export interface Progress extends Projection {
  /** At the end of each week of the time frame; null before there was code. */
  values: (number | null)[];
  /** The suppressed findings in the last value. They are still there, and so no progress. */
  suppressed: number;
}

export interface GoalTracker {
  frame: TimeFrame;
  progress(parts: readonly Part[], goal: Goal): Progress;
}

const hasGoals = oncePer(
  ({ rules, policy }: Part["rollup"]) => rules.some(({ due }) => due) || (policy.targets?.length ?? 0) > 0,
);

export async function goalTracker(
  db: Database,
  all: readonly Part[],
  frame: TimeFrame,
): Promise<GoalTracker> {
  const versions = await suppressedVersions(
    db,
    all.filter(({ rollup }) => hasGoals(rollup)).map(({ rollup }) => rollup.version.id),
  );
  const versionsOf = new Map(
    groupsOf(versions, ({ historyId }) => historyId).map((own) => [own[0].historyId, own]),
  );

  function suppressedWeekly({ part, rules }: PartSelection): number[] {
    const { rollup } = part;
    const own = (versionsOf.get(rollup.version.id) ?? []).filter(
      ({ rule, fileId }) => ownsFile(part, fileId) && rules.some(({ id }) => id === rule),
    );
    const last = trendSpan(rollup, frame).to;
    return frame.weekEnds.map((time) => {
      const seq = Math.min(last, Math.max(rollup.startSeq, seqAt(rollup, time)));
      return own.filter(({ fromSeq, toSeq }) => fromSeq <= seq && (toSeq ?? Infinity) > seq).length;
    });
  }

  function progress(parts: readonly Part[], { measure, goal, due, filter }: Goal): Progress {
    const selections = filterParts(parts, filter);
    const allSeries = selections.map((selection) =>
      getPartSeries(selection, trendSpan(selection.timeline, frame), frame.weekEnds),
    );
    const hidden = measure === "findings" ? selections.map(suppressedWeekly) : [];
    const hiddenAt = (week: number): number => sumOf(hidden, (counts) => counts.at(week) ?? 0);
    const values = samplesOf(allSeries).map(
      (state, week) =>
        state &&
        (measure === "findings"
          ? state.violations + hiddenAt(week)
          : measure === "density"
            ? densityOf(state)
            : state.score),
    );
    const distances = values.map((value) =>
      value === null ? null : Math.max(0, measure === "score" ? goal - value : value - goal),
    );
    return {
      values,
      suppressed: hiddenAt(-1),
      ...project(distances, due, (frame.weekEnds.at(-1) ?? 0) + 1, frame.interval.zone),
    };
  }
  return { frame, progress };
}
