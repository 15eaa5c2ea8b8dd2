const FAR_AHEAD = 30 * 86_400_000;
const WITNESSES = 3;

/** Whether a commit's date is a mistake: it lies far ahead of the dates of the commits that follow it. */
function isLoneSpike(dates: readonly number[], index: number, parentTime: number): boolean {
  const next = dates.slice(index + 1, index + 1 + WITNESSES).filter((date) => date >= parentTime);
  // Without a parent to compare with, one later commit is too few: its date may be the wrong one.
  const needed = parentTime === -Infinity ? 2 : 1;
  return next.length >= needed && next.every((date) => date < dates[index]! - FAR_AHEAD);
}

/** The times at which to chart commits, given their committer dates, oldest commit first. */
export function chartTimes(dates: readonly number[], now: number): number[] {
  let time = -Infinity;
  const times = dates.map((date, index) => {
    if (date > time && date <= now && !isLoneSpike(dates, index, time)) time = date;
    return time;
  });
  // Commits before the first believable date take that date.
  const first = times.find(Number.isFinite) ?? now;
  return times.map((each) => Math.max(each, first));
}
