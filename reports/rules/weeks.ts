/** One rule's weekly counts, in one repository or summed over many. */
import { DAY } from "../../lib/format";
import type { RuleWeek } from "../summary";

const WEEK = 7 * DAY;

/** The counts at the end of a week. */
export interface WeekPoint {
  weekStart: number;
  /** Its last moment, or that of the newest commit if the week is not over. */
  time: number;
  checked: number;
  violations: number;
}

/** Every week from the first with a site up to that of `newest`. A repository's counts hold until they change. */
export function sumWeeks(repositories: readonly (readonly RuleWeek[])[], newest: number): WeekPoint[] {
  const first = repositories.reduce(
    (earliest, weeks) => Math.min(earliest, weeks[0]?.[0] ?? Infinity),
    Infinity,
  );
  const points: WeekPoint[] = [];
  for (let weekStart = first; weekStart <= newest; weekStart += WEEK) {
    points.push({ weekStart, time: Math.min(weekStart + WEEK - 1, newest), checked: 0, violations: 0 });
  }
  // Each point first gathers the changes of its week, and then adds the point before it.
  for (const weeks of repositories) {
    weeks.forEach((week, index) => {
      const point = points[(week[0] - first) / WEEK];
      if (!point) return;
      point.checked += week[1] - (weeks[index - 1]?.[1] ?? 0);
      point.violations += week[2] - (weeks[index - 1]?.[2] ?? 0);
    });
  }
  points.forEach((point, index) => {
    point.checked += points[index - 1]?.checked ?? 0;
    point.violations += points[index - 1]?.violations ?? 0;
  });
  return points;
}

/** A repository's counts at the end of the week that starts at `weekStart`. */
export function countsAt(
  weeks: readonly RuleWeek[],
  weekStart: number,
): Pick<WeekPoint, "checked" | "violations"> {
  const [, checked = 0, violations = 0] = weeks.findLast((week) => week[0] <= weekStart) ?? [];
  return { checked, violations };
}
