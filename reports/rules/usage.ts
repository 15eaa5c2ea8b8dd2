import { groupsOf } from "../../lib/lists";
import { type CountedRule, OFFSETS } from "../model/counters";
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
  // Most repositories share one list of rules, which is so looked up once.
  for (const alike of groupsOf(courses, ({ rules }) => rules)) {
    for (const rule of alike[0].rules) {
      for (const own of rule.local ? alike.map((course) => [course] as const) : [alike]) {
        const { part } = own[0];
        const key = ruleKey(rule, part);
        const usage = usages.get(key) ?? {
          ...NO_USAGE,
          rule,
          definedBy: rule.local ? part.repository.name : null,
        };
        usages.set(key, usage);
        addUses(usage, rule, own);
      }
    }
  }
  return [...usages.values()];
}

function addUses(usage: Usage, rule: CountedRule, courses: readonly PartCourse[]): void {
  const { at, due } = rule;
  for (const { counters } of courses) {
    const violations = counters.cells[at + OFFSETS.violations]!;
    usage.breaking += Number(violations > 0);
    usage.violations += violations;
    usage.checked += counters.cells[at + OFFSETS.checked]!;
    usage.suppressed += counters.cells[at + OFFSETS.suppressed]!;
  }
  usage.repositories += courses.length;
  if (due && (usage.due === null || due < usage.due)) usage.due = due;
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
