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
  /** The sites under the score: those of count-only rules are not among them. */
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

/** The move in points between two scores; null where either is missing. */
export function scoreChange(before: number | null, after: number | null): number | null {
  return before === null || after === null ? null : after - before;
}

/** Shortens a score that is only drawn. One just short of 100 stays short of it. */
export function roundScore(value: number | null): number | null {
  return value === null ? null : Math.trunc(value * 10_000) / 10_000;
}
