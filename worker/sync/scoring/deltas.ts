import { type Term, TERMS } from "../../../prisma/store/history/formats";
import { COUNTS_WIDTH } from "../../engine/snapshot/report";
import type { RuleSet } from "../../engine/snapshot/rule-set";
import type { ReportChange } from "../../engine/snapshot/tree";

/** What one commit did to one file, by rule. */
export class FileDeltas {
  private readonly byRule: (number[] | undefined)[] = [];

  constructor({ before, after }: ReportChange) {
    const length = (after ?? before)?.counts.length ?? 0;
    for (let at = 0; at < length; at++) {
      const change = (after?.counts[at] ?? 0) - (before?.counts[at] ?? 0);
      if (change !== 0) this.add(Math.floor(at / COUNTS_WIDTH), TERMS[at % COUNTS_WIDTH]!, change);
    }
  }

  get isEmpty(): boolean {
    return this.byRule.length === 0;
  }

  add(rule: number, term: Term, amount = 1): void {
    if (amount === 0) return;
    const terms = (this.byRule[rule] ??= []);
    const at = TERMS.indexOf(term);
    while (terms.length <= at) terms.push(0);
    terms[at]! += amount;
  }

  /** RuleTerms, written out: an object with ever other keys is slow to make. */
  toJson(rules: RuleSet): string {
    const members: string[] = [];
    this.byRule.forEach((numbers, rule) =>
      members.push(`${JSON.stringify(rules.idOf(rule))}:[${numbers!.join()}]`),
    );
    return `{${members.join()}}`;
  }
}
