/** How one repository's policy differs under a draft of the organisation's. */
import { isDeepStrictEqual } from "node:util";
import type { Repository } from "@/prisma/store/repositories/repositories";
import type { RuleEffect } from "@/reports/policy/preview";
import { type ActiveRule, type Policy, ruleInputs, sharedInputs } from "@/rules/policy/policy";

/** One repository's newest commit, with its whole policy as it is now and as it would be under the draft. */
export interface Comparison {
  repository: Pick<Repository, "name" | "url" | "team">;
  gitDir: string;
  tip: string;
  before: Policy;
  after: Policy;
}

export interface RuleChange {
  rule: ActiveRule;
  change: RuleEffect["change"];
}

const SETTINGS = ["severity", "gate", "weight", "due", "summary"] as const;

const ruleIn = ({ rules }: Policy, id: string): ActiveRule | undefined =>
  rules.find((rule) => rule.id === id);

/** The rules whose findings, or whose findings' teams, the draft may change. Only these need to run. */
export function touchedRules(before: Policy, after: Policy): RuleChange[] {
  const touchesAll = !isDeepStrictEqual(
    [sharedInputs(before), before.teams],
    [sharedInputs(after), after.teams],
  );
  const current = after.rules.flatMap((rule): RuleChange[] => {
    const old = ruleIn(before, rule.id);
    if (!old) return [{ rule, change: "new" }];
    if (!isDeepStrictEqual(ruleInputs(old), ruleInputs(rule))) return [{ rule, change: "changed" }];
    return touchesAll ? [{ rule, change: "same" }] : [];
  });
  const removed = before.rules.filter(({ id }) => !ruleIn(after, id));
  return [...current, ...removed.map((rule): RuleChange => ({ rule, change: "removed" }))];
}

export function narrowed(policy: Policy, changes: readonly RuleChange[]): Policy {
  return { ...policy, rules: policy.rules.filter(({ id }) => changes.some(({ rule }) => rule.id === id)) };
}

/** Describes the changes that affect no count, such as a new weight. */
export function changedSettings(before: Policy, after: Policy): string[] {
  const ofRules = after.rules.flatMap((rule) => {
    const old = ruleIn(before, rule.id) ?? rule;
    return SETTINGS.filter((key) => old[key] !== rule[key]).map(
      (key) =>
        `${rule.id}: ${key} goes from ${JSON.stringify(old[key] ?? "none")} to ${JSON.stringify(rule[key] ?? "none")}.`,
    );
  });
  return isDeepStrictEqual(before.targets, after.targets) ? ofRules : [...ofRules, "The targets change."];
}
