const FAR_AHEAD = 30 * 86_400_000;
const WITNESSES = 3;

/** Whether the next commits all go on from an earlier date, as if this one's had never been. */
function isLoneSpike(dates: readonly number[], index: number, parentTime: number): boolean {
  const next = dates.slice(index + 1, index + 1 + WITNESSES).filter((date) => date >= parentTime);
  // With no parent to go by, one child is too little: its own date may be the wrong one.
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
  // Commits before the first believable date have no parent's to take.
  const first = times.find(Number.isFinite) ?? now;
  return times.map((each) => Math.max(each, first));
}
