// Numbers and dates as text, the same on the server and in the browser.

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
  // Most counts are small, and Intl is slow.
  return Number.isInteger(count) && count >= 0 && count < 1000 ? String(count) : COUNT.format(count);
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

export function formatDensity(density: number | null): string {
  return density === null ? MISSING : density.toFixed(density > 0 && density < 0.995 ? 2 : 1);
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

/** The zone in which periods begin. A page tells the browser, which has no settings. */
function displayZone(): string {
  const zone =
    typeof document === "undefined" ? process.env.IDIOMETER_TIMEZONE : document.documentElement.dataset.zone;
  return zone?.trim() || "UTC";
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** YYYY-MM-DD HH:MM in a zone. A bare date is in none, and stays. */
function wallTime(time: number | string, zone: string): string {
  if (typeof time === "string" && !time.includes("T")) return time;
  const clock =
    clocks.get(zone) ??
    new Intl.DateTimeFormat("sv-SE", { timeZone: zone, dateStyle: "short", timeStyle: "short" });
  clocks.set(zone, clock);
  return clock.format(new Date(time));
}

/** "2024-03-12". */
export function formatDay(time: number | string): string {
  return wallTime(time, displayZone()).slice(0, 10);
}

/** "12 Mar 2024". */
export function formatDate(time: number | string, zone = displayZone()): string {
  const [year, month = 0, day] = wallTime(time, zone).split(/\D/).map(Number);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

/** "12 Mar 2024, 09:30 UTC". */
export function formatDateTime(time: number | string): string {
  const zone = displayZone();
  return `${formatDate(time)}, ${wallTime(time, zone).slice(11)} ${zone}`;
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
