import { type Term, TERMS } from "@/prisma/store/history/formats";
import type { FileReport } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";

/** How one commit changed the counts of one file. */
export class FileDeltas {
  /** For each rule's index, the change in each of `TERMS`. Trailing zeros are left out. */
  private readonly byRule = new Map<number, number[]>();

  addCounts(before: FileReport | undefined, after: FileReport | undefined): void {
    for (const rule of new Set([...(before?.counts.keys() ?? []), ...(after?.counts.keys() ?? [])])) {
      const [was, now] = [before?.counts.get(rule), after?.counts.get(rule)];
      for (const term of ["checked", "violations", "suppressed"] as const)
        this.add(rule, term, (now?.[term] ?? 0) - (was?.[term] ?? 0));
    }
  }

  add(rule: number, term: Term, amount = 1): void {
    if (amount === 0) return;
    const terms = this.byRule.get(rule) ?? this.byRule.set(rule, []).get(rule)!;
    const index = TERMS.indexOf(term);
    while (terms.length <= index) terms.push(0);
    terms[index]! += amount;
  }

  /** The stored form, `RuleTerms`, with the rules in the policy's order. */
  toJson(rules: RuleSet): string {
    const sorted = [...this.byRule].sort(([a], [b]) => a - b);
    return JSON.stringify(Object.fromEntries(sorted.map(([rule, terms]) => [rules.idOf(rule), terms])));
  }
}
