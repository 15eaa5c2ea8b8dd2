// The score's formula, which `check` and the reports share.

export interface ScoredRule {
  id: string;
  weight: number;
  /** It has no complying sites, so it stays outside the score. */
  countOnly: boolean;
}

/** A rule's weight in the score grows with its sites up to this many, and no further. */
const FULL_WEIGHT_SITES = 20;

const weightOf = ({ weight, countOnly }: ScoredRule, checked: number): number =>
  countOnly || checked <= 0 ? 0 : weight * Math.min(checked, FULL_WEIGHT_SITES);

/** The score, as its rules are added one by one. */
export class ScoreSum {
  private earned = 0;
  private possible = 0;

  add(rule: ScoredRule, checked: number, violations: number): void {
    const weight = weightOf(rule, checked);
    if (weight === 0) return;
    this.earned += weight * ((checked - violations) / checked);
    this.possible += weight;
  }

  /** The points that one finding of a rule takes off, once every rule has been added. */
  costOfFinding(rule: ScoredRule, checked: number): number {
    const weight = weightOf(rule, checked);
    return weight === 0 || this.possible === 0 ? 0 : (100 * weight) / checked / this.possible;
  }

  /** Null where no scored rule has a site. */
  get value(): number | null {
    return this.possible > 0 ? 100 * (this.earned / this.possible) : null;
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
  counts: Readonly<Record<string, { checked: number; violations: number }>>,
  rules: readonly ScoredRule[],
): number | null {
  return scoreBy(
    rules,
    ({ id }) => counts[id]?.checked ?? 0,
    ({ id }) => counts[id]?.violations ?? 0,
  );
}
