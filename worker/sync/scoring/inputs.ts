import { hash } from "node:crypto";
import { linterNamesOf } from "@/lib/linter-names";
import type { StoredPolicy } from "@/prisma/store/history/formats";
import type { PolicyColumns } from "@/prisma/store/history/histories";
import { CATALOGUE } from "@/rules/catalogue";
import {
  type ActiveRule,
  CUSTOM_PACK,
  type Policy,
  ruleInputs,
  ruleOf,
  sharedInputs,
} from "@/rules/policy/policy";
import { codeVersions, engineVersion } from "@/checker/engine/version";

/** All that stored counts depend on. Weights, due dates, teams and prose are not part of it. */
interface Fingerprint {
  /** What every rule's counts depend on. */
  shared: string;
  rules: Record<string, { inputs: string; readsOtherFiles?: true }>;
  /** Set on a temporary history that scores only the rules to be added to another. */
  isAddition?: true;
}

/** The rules to drop from a history and to add to it, so that it matches a policy. */
export interface RuleChanges {
  dropped: string[];
  added: ActiveRule[];
  replacesOtherFiles: boolean;
}

const digest = (value: unknown): string => hash("sha256", JSON.stringify(value), "base64url").slice(0, 16);

function fingerprintOf(policy: Policy): Fingerprint {
  const { engine, rules } = codeVersions();
  const entries = policy.rules.map((rule): [string, Fingerprint["rules"][string]] => {
    // A rule whose code has no digest of its own depends on the whole release.
    const code = rule.pack === CUSTOM_PACK ? engine : (rules[`${rule.pack}/${rule.id}`] ?? engineVersion());
    return [
      rule.id,
      { inputs: digest([code, ruleInputs(rule)]), readsOtherFiles: ruleOf(rule).judgeProject && true },
    ];
  });
  return { shared: digest([engine, sharedInputs(policy)]), rules: Object.fromEntries(entries) };
}

export function policyColumnsOf(policy: Policy, isAddition?: true): PolicyColumns {
  return {
    fingerprint: JSON.stringify({ ...fingerprintOf(policy), isAddition }),
    policy: storedPolicyOf(policy),
  };
}

/** Undefined if none of the history's counts can be kept. */
export function ruleChanges({ fingerprint }: PolicyColumns, policy: Policy): RuleChanges | undefined {
  const [stored, wanted] = [JSON.parse(fingerprint) as Fingerprint, fingerprintOf(policy)];
  if (stored.shared !== wanted.shared || stored.isAddition) return undefined;
  const [has, needs] = [new Map(Object.entries(stored.rules)), new Map(Object.entries(wanted.rules))];
  const differs = (id: string): boolean => has.get(id)?.inputs !== needs.get(id)?.inputs;
  const readsOtherFiles = (id: string): boolean =>
    Boolean(has.get(id)?.readsOtherFiles ?? needs.get(id)?.readsOtherFiles);
  const replacesOtherFiles = [...has.keys(), ...needs.keys()].some(
    (id) => differs(id) && readsOtherFiles(id),
  );
  const changes = (id: string): boolean => differs(id) || (replacesOtherFiles && readsOtherFiles(id));
  return {
    dropped: [...has.keys()].filter(changes),
    added: policy.rules.filter(({ id }) => changes(id)),
    replacesOtherFiles,
  };
}

function storedPolicyOf({ rules, exclude, teams, departures, suppressions, targets }: Policy): string {
  const stored: StoredPolicy = {
    rules: rules.map(({ id, pack, summary, link, weight, severity, gate, countOnly, local, due }) => ({
      id,
      pack,
      summary,
      link,
      weight,
      severity,
      linters: pack === CUSTOM_PACK ? [] : linterNamesOf(CATALOGUE.get(id)?.rule.peers ?? []),
      gate,
      countOnly,
      local,
      due,
    })),
    exclude,
    teams,
    departures,
    suppressions,
    targets,
  };
  return JSON.stringify(stored);
}
