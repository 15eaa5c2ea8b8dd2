export interface Counts {
  checked: number;
  violations: number;
  suppressed: number;
}

/** The percentage of sites that comply; null where there are none. */
export function compliance(checked: number, violations: number): number | null {
  return checked > 0 ? (100 * (checked - violations)) / checked : null;
}

export interface ScoredPart {
  score: number | null;
  /** The sites that count towards the score. Those of count-only rules do not. */
  sites: number;
}

/** The score of a team or the organisation: the mean of its parts, weighted by their sites. */
export function meanScore(parts: Iterable<ScoredPart>): number | null {
  let sum = 0;
  let sites = 0;
  for (const part of parts) {
    if (part.score === null) continue;
    sum += part.score * part.sites;
    sites += part.sites;
  }
  return sites > 0 ? sum / sites : null;
}

/** The change in points between two scores; null if either is missing. */
export function scoreChange(before: number | null, after: number | null): number | null {
  return before === null || after === null ? null : after - before;
}

/** Rounds a score for a chart, but never up to 100. */
export function roundScore(value: number | null): number | null {
  return value === null ? null : Math.trunc(value * 10_000) / 10_000;
}
