import type { CountedRule } from "../model/counters";
import { type PartCourse, ruleKey } from "../model/parts";
import type { Counts } from "../model/score";

/** One rule at the end of a period, in all the parts that have it on. */
export interface Usage extends Counts {
  rule: CountedRule;
  /** The repository whose own custom rule it is. The same id elsewhere is another rule. */
  definedBy: string | null;
  repositories: number;
  /** Those of them that have a finding. */
  breaking: number;
  /** The earliest due date that any policy gives it. */
  due: string | null;
}

export function usagesOf(courses: readonly PartCourse[]): Usage[] {
  const usages = new Map<string, Usage>();
  for (const { part, rules, counters } of courses) {
    for (const rule of rules) {
      const key = ruleKey(rule, part);
      let usage = usages.get(key);
      if (!usage) {
        const definedBy = rule.local ? part.repository.name : null;
        usages.set(key, (usage = { ...NO_USAGE, rule, definedBy }));
      }
      const violations = counters.of(rule, "violations");
      usage.repositories++;
      usage.breaking += Number(violations > 0);
      usage.checked += counters.of(rule, "checked");
      usage.violations += violations;
      usage.suppressed += counters.of(rule, "suppressed");
      if (rule.due && (usage.due === null || rule.due < usage.due)) usage.due = rule.due;
    }
  }
  return [...usages.values()];
}

export const NO_USAGE = {
  definedBy: null,
  repositories: 0,
  breaking: 0,
  checked: 0,
  violations: 0,
  suppressed: 0,
  due: null,
};
