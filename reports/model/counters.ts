import { type StoredRule, type Term, TERMS } from "../../prisma/store/history/formats";
import { type Counts, scoreByIndex } from "./score";

const WIDTH = TERMS.length;
const CHECKED = TERMS.indexOf("checked");
const VIOLATIONS = TERMS.indexOf("violations");
const WRITTEN = TERMS.indexOf("written");
const INTRODUCED = TERMS.indexOf("introduced");

/** The sum of some changes, for each rule and term. Summed from the first commit, it is a state. */
export class Tally {
  private readonly sums: Int32Array;

  constructor(readonly rules: readonly StoredRule[]) {
    this.sums = new Int32Array(rules.length * WIDTH);
  }

  /** Adds one rule's terms, which start at `terms[offset]`. */
  add(ruleIndex: number, terms: ArrayLike<number>, offset = 0): void {
    for (let term = 0; term < WIDTH; term++) {
      const value = terms[offset + term];
      if (value) this.sums[ruleIndex * WIDTH + term] = this.at(ruleIndex, term) + value;
    }
  }

  /** Adds a tally of the same rules. */
  addTally(other: Tally): void {
    this.rules.forEach((_, index) => this.add(index, other.sums, index * WIDTH));
  }

  private at(ruleIndex: number, term: number): number {
    return this.sums[ruleIndex * WIDTH + term] ?? 0;
  }

  /** One term of the rule at this position in `rules`. */
  of(ruleIndex: number, term: Term): number {
    return this.at(ruleIndex, TERMS.indexOf(term));
  }

  /** One term, over all rules. */
  total(term: Term): number {
    const position = TERMS.indexOf(term);
    let sum = 0;
    for (let index = 0; index < this.rules.length; index++) sum += this.at(index, position);
    return sum;
  }

  /** Every term, over all rules or of one. */
  terms(ruleIndex?: number): Record<Term, number> {
    const value = (term: Term): number =>
      ruleIndex === undefined ? this.total(term) : this.of(ruleIndex, term);
    return Object.fromEntries(TERMS.map((term) => [term, value(term)])) as Record<Term, number>;
  }

  /** The counts of every rule, by id. */
  counts(): Record<string, Counts> {
    const countsAt = (index: number): Counts => ({
      checked: this.at(index, CHECKED),
      violations: this.at(index, VIOLATIONS),
      suppressed: this.of(index, "suppressed"),
    });
    return Object.fromEntries(this.rules.map((rule, index) => [rule.id, countsAt(index)]));
  }

  score(): number | null {
    return scoreByIndex(
      this.rules,
      (index) => this.at(index, CHECKED),
      (index) => this.at(index, VIOLATIONS),
    );
  }

  /** The sites under `score`. */
  sites(): number {
    return this.sumOfScored((index) => this.at(index, CHECKED));
  }

  /** The score of the code that these changes wrote, with the number of its sites and of the broken ones. */
  written(): { score: number | null; sites: number; violations: number } {
    const broken = (index: number): number => this.at(index, INTRODUCED);
    // An edit elsewhere can break an old site, which then counts as written.
    const sites = (index: number): number => Math.max(this.at(index, WRITTEN), broken(index));
    return {
      score: scoreByIndex(this.rules, sites, broken),
      sites: this.sumOfScored(sites),
      violations: this.sumOfScored(broken),
    };
  }

  private sumOfScored(valueAt: (index: number) => number): number {
    return this.rules.reduce((sum, rule, index) => (rule.countOnly ? sum : sum + valueAt(index)), 0);
  }
}
