/** One rule's weekly counts, in one repository or summed over many. */
import { DAY } from "../format";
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
  for (const weeks of repositories) {
    weeks.forEach(([weekStart, checked, violations], index) => {
      const until = weeks[index + 1]?.[0] ?? Infinity;
      for (const point of points.slice((weekStart - first) / WEEK, (until - first) / WEEK)) {
        point.checked += checked;
        point.violations += violations;
      }
    });
  }
  return points;
}

/** A repository's counts at the end of the week that starts at `weekStart`. */
export function countsAt(
  weeks: readonly RuleWeek[],
  weekStart: number,
): Pick<WeekPoint, "checked" | "violations"> {
  const [, checked = 0, violations = 0] = weeks.findLast(([start]) => start <= weekStart) ?? [];
  return { checked, violations };
}
