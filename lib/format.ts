/** Numbers and dates as text. The server and the browser must agree, so dates are in UTC. */

export const DAY = 86_400_000;
const MISSING = "–";

const COUNT = new Intl.NumberFormat("en-US");
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const AGES = [
  ["year", 365 * DAY],
  ["month", 30.4 * DAY],
  ["day", DAY],
  ["hour", DAY / 24],
  ["minute", 60_000],
] as const;

export function formatCount(count: number): string {
  return COUNT.format(count);
}

/** "1 commit", "1,298 commits". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** One decimal. Only a perfect score reads 100. */
export function formatScore(score: number | null): string {
  if (score === null) return MISSING;
  return score >= 100 ? "100" : Math.min(score, 99.9).toFixed(1);
}

export function formatPercent(score: number | null): string {
  return score === null ? MISSING : `${formatScore(score)}%`;
}

/** "412 of 430": the sites that comply. */
export function formatKept(checked: number, violations: number): string {
  return `${formatCount(checked - violations)} of ${formatCount(checked)}`;
}

/** The size of a move in points, with a second decimal where it is small; "0" for next to nothing. */
export function formatPoints(change: number): string {
  const size = Math.abs(change);
  return size < 0.005 ? "0" : size.toFixed(size < 0.995 ? 2 : 1);
}

/** "Mar 2024". */
export function formatMonth(time: number | string): string {
  const date = new Date(time);
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** "12 Mar 2024". */
export function formatDate(time: number | string): string {
  return `${new Date(time).getUTCDate()} ${formatMonth(time)}`;
}

/** "12 Mar 2024, 09:30 UTC". */
export function formatDateTime(time: number | string): string {
  return `${formatDate(time)}, ${new Date(time).toISOString().slice(11, 16)} UTC`;
}

/** "3 years", "5 minutes". */
export function formatDuration(milliseconds: number): string {
  const age = AGES.find(([, length]) => milliseconds >= length);
  return age ? plural(Math.floor(milliseconds / age[1]), age[0]) : "under a minute";
}

/** "3 years ago". */
export function formatAgo(time: number | string, now = Date.now()): string {
  const elapsed = now - new Date(time).getTime();
  return elapsed < 60_000 ? "just now" : `${formatDuration(elapsed)} ago`;
}

export function shortSha(sha: string): string {
  return sha.slice(0, 7);
}

export function packageLabel(folder: string): string {
  return folder === "" ? "(root)" : folder;
}
