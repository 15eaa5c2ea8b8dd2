/** The score's formula. It imports nothing, so `check` can use it with no database. */

export interface Counts {
  checked: number;
  violations: number;
  suppressed: number;
}

export interface ScoredRule {
  id: string;
  weight: number;
  /** It has no complying sites, so it stays outside the score. */
  countOnly: boolean;
}

/** A rule's say in the score grows with its sites up to this many, and no further. */
const FULL_SAY_SITES = 20;

/** The percentage of sites that comply; null where there are none. */
export function compliance(checked: number, violations: number): number | null {
  return checked > 0 ? (100 * (checked - violations)) / checked : null;
}

const sayOf = ({ weight, countOnly }: ScoredRule, checked: number): number =>
  countOnly || checked <= 0 ? 0 : weight * Math.min(checked, FULL_SAY_SITES);

/** The score, as its rules are added one by one. */
export class ScoreSum {
  private kept = 0;
  private possible = 0;

  add(rule: ScoredRule, checked: number, violations: number): void {
    const say = sayOf(rule, checked);
    if (say === 0) return;
    this.kept += say * ((checked - violations) / checked);
    this.possible += say;
  }

  /** The points that one finding of a rule takes off, once every rule has been added. */
  costOfFinding(rule: ScoredRule, checked: number): number {
    const say = sayOf(rule, checked);
    return say === 0 || this.possible === 0 ? 0 : (100 * say) / checked / this.possible;
  }

  /** Null where no scored rule has a site. */
  get value(): number | null {
    return this.possible > 0 ? 100 * (this.kept / this.possible) : null;
  }
}

export function scoreBy<Rule extends ScoredRule>(
  rules: readonly Rule[],
  checkedOf: (rule: Rule) => number,
  violationsOf: (rule: Rule) => number,
): number | null {
  const sum = new ScoreSum();
  for (const rule of rules) sum.add(rule, checkedOf(rule), violationsOf(rule));
  return sum.value;
}

/** The score of any set of files in one repository. Counts of a rule not in `rules` are ignored. */
export function score(
  counts: Readonly<Record<string, Pick<Counts, "checked" | "violations">>>,
  rules: readonly ScoredRule[],
): number | null {
  return scoreBy(
    rules,
    ({ id }) => counts[id]?.checked ?? 0,
    ({ id }) => counts[id]?.violations ?? 0,
  );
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
