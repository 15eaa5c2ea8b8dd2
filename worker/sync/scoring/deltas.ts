import { type Term, TERMS } from "@/prisma/store/history/formats";
import { COUNTS_WIDTH, type FileReport } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { Tally } from "@/checker/engine/snapshot/tally";

/** What one commit did to one file, by rule. */
export class FileDeltas {
  private readonly terms = new Tally();

  addCounts(before: FileReport | undefined, after: FileReport | undefined): void {
    const note = (at: number, change: number): void =>
      this.add(Math.floor(at / COUNTS_WIDTH), TERMS[at % COUNTS_WIDTH]!, change);
    after?.counts.forEach((at, count) => note(at, count - (before?.counts.get(at) ?? 0)));
    before?.counts.forEach((at, count) => after?.counts.get(at) || note(at, -count));
  }

  add(rule: number, term: Term, amount = 1): void {
    if (amount !== 0) this.terms.add(rule * TERMS.length + TERMS.indexOf(term), amount);
  }

  /** RuleTerms, written out: an object with ever other keys is slow to make. */
  toJson(rules: RuleSet): string {
    const byRule = new Map<number, number[]>();
    this.terms.forEach((key, amount) => {
      const rule = Math.floor(key / TERMS.length);
      const numbers = byRule.get(rule) ?? byRule.set(rule, []).get(rule)!;
      while (numbers.length < key % TERMS.length) numbers.push(0);
      numbers.push(amount);
    });
    const members = Array.from(
      byRule,
      ([rule, numbers]) => `${JSON.stringify(rules.idOf(rule))}:[${numbers.join()}]`,
    );
    return `{${members.join()}}`;
  }
}
