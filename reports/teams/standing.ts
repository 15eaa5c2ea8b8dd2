import { formatPoints } from "../../lib/format";
import { sumOf } from "../../lib/lists";
import type { Week } from "../model/calendar";
import { compliance, meanScore, scoreChange } from "../model/score";
import type { Part } from "../model/subject";
import { type Flows, flowsOf, type Point, pointBefore } from "./series";

export interface Compliance {
  checked: number;
  violations: number;
  compliance: number | null;
}

/** How a scope stands at the end of a week, and what happened to it in that week. */
export interface Standing extends Omit<Flows, "written" | "broken"> {
  score: number | null;
  /** In points. Null where the scope had no score that long ago. */
  change: { week: number | null; fourWeeks: number | null; twelveWeeks: number | null };
  allCode: Compliance;
  /** The sites that the week's commits wrote. */
  newCode: Compliance;
  /** Oldest first. */
  trend: { week: string; score: number | null }[];
  /** The repositories in which the scope had its first code this week. */
  joined: string[];
}

/** The weeks that a standing needs: its own and the twelve before. */
export const STANDING_WEEKS = 13;

/**
 * The sum or mean of several parts, week by week, without a step where one of them joins: before its
 * first week, a part counts as it stood at that week's end. Null until any of them has begun.
 */
export function likeForLike<Value>(
  courses: readonly (readonly (Value | undefined)[])[],
  weeks: number,
  combine: (values: Value[]) => number | null,
): (number | null)[] {
  const firsts = courses.map((course) => course.findIndex((value) => value !== undefined));
  return Array.from({ length: weeks }, (_, week) => {
    if (!firsts.some((first) => first >= 0 && first <= week)) return null;
    const values = courses.map((course, index) => course[Math.max(week, firsts[index] ?? 0)]);
    return combine(values.filter((value) => value !== undefined));
  });
}

/** 1 or −1; 0 for a change too small to show. */
export function trendOf(change: number | null): number {
  return change === null || formatPoints(change) === "0" ? 0 : Math.sign(change);
}

function complianceOf(checked: number, violations: number): Compliance {
  return { checked, violations, compliance: compliance(checked, violations) };
}

/** The standing in the last of `weeks`. */
export function standingOf(parts: readonly Part[], weeks: readonly Week[]): Standing {
  const courses = parts.map(({ repository, totals }) => {
    const points = weeks.map(({ end }) => pointBefore(totals.series, end));
    const scored = points.map((point) => (point?.score == null ? undefined : point));
    const [before, after] = [points.at(-2), points.at(-1)];
    return { name: repository.name, earlier: before?.flows, later: after?.flows, after, scored };
  });
  const present = courses.filter(({ scored }) => scored.at(-1));
  const scoredCourses = present.map(({ scored }) => scored);
  const scores = likeForLike<Point>(scoredCourses, weeks.length, meanScore);
  const score = scores.at(-1) ?? null;
  const changeOver = (count: number): number | null => scoreChange(scores.at(-1 - count) ?? null, score);
  const { written, broken, ...flows } = flowsOf((flow) =>
    sumOf(courses, ({ earlier, later }) => (later?.[flow] ?? 0) - (earlier?.[flow] ?? 0)),
  );
  return {
    score,
    change: { week: changeOver(1), fourWeeks: changeOver(4), twelveWeeks: changeOver(12) },
    allCode: complianceOf(
      sumOf(courses, ({ after }) => after?.sites ?? 0),
      sumOf(courses, ({ after }) => after?.violations ?? 0),
    ),
    // An edit elsewhere can break an old site, which then counts as written.
    newCode: complianceOf(Math.max(written, broken), broken),
    ...flows,
    trend: weeks.map(({ id }, index) => ({ week: id, score: scores[index] ?? null })),
    joined: present.filter(({ scored }) => !scored.slice(0, -1).some(Boolean)).map(({ name }) => name),
  };
}
