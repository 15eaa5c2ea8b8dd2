import { groupsOf } from "@/lib/lists";
import { oncePer } from "@/reports/model/cache";
import { type CountedRule, OFFSETS } from "@/reports/model/counters";
import { type PartSeries, ruleKey } from "@/reports/model/parts";
import type { Counts } from "@/reports/model/score";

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

export function usagesOf(allSeries: readonly PartSeries[]): Usage[] {
  const usages = new Map<string, Usage>();
  // Most repositories share one list of rules, and are summed together.
  const groups = groupsOf(allSeries, (series) => (hasOwnRule(series.rules) ? series : series.rules));
  for (const alike of groups) {
    const [{ part, rules }] = alike;
    const own = rules.map((rule) => {
      const key = ruleKey(rule, part);
      const definedBy = rule.local ? part.repository.name : null;
      const usage: Usage = usages.get(key) ?? Object.assign({ rule }, NO_USAGE, { definedBy });
      usages.set(key, usage);
      usage.repositories += alike.length;
      if (rule.due && (usage.due === null || rule.due < usage.due)) usage.due = rule.due;
      return usage;
    });
    for (const { counters } of alike) addUses(own, rules, counters.cells);
  }
  return [...usages.values()];
}

const hasOwnRule = oncePer((rules: readonly CountedRule[]) => rules.some(({ local }) => local));

function addUses(usages: readonly Usage[], rules: readonly CountedRule[], cells: Int32Array): void {
  for (let index = 0; index < rules.length; index++) {
    const usage = usages[index]!;
    const { at } = rules[index]!;
    const violations = cells[at + OFFSETS.violations]!;
    usage.breaking += Number(violations > 0);
    usage.violations += violations;
    usage.checked += cells[at + OFFSETS.checked]!;
    usage.suppressed += cells[at + OFFSETS.suppressed]!;
  }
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
