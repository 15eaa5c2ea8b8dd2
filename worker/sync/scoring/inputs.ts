import { isDeepStrictEqual } from "node:util";
import type { StoredPolicy } from "../../../prisma/store/history/formats";
import {
  type ActiveRule,
  CUSTOM_PACK,
  type Policy,
  ruleInputs,
  sharedInputs,
} from "../../../rules/policy/policy";
import { codeVersions, engineVersion } from "../../engine/version";

/** All that stored counts depend on. Weights, due dates and teams are not part of it. */
interface Fingerprint {
  engine: string;
  shared: unknown;
  rules: Record<string, unknown>;
}

export function fingerprintOf(policy: Policy): string {
  const { engine, rules } = codeVersions();
  // A rule that has no file of its own name depends on the whole release.
  const codeOf = ({ pack, id }: ActiveRule): string =>
    pack === CUSTOM_PACK ? engine : (rules[`${pack}/${id}`] ?? engineVersion());
  const fingerprint: Fingerprint = {
    engine,
    shared: sharedInputs(policy),
    rules: Object.fromEntries(policy.rules.map((rule) => [rule.id, [codeOf(rule), ruleInputs(rule)]])),
  };
  return JSON.stringify(fingerprint);
}

/** The rules to drop from a stored history for it to serve; undefined if it must be scored again. */
export function surplusRules(stored: string, wanted: string): string[] | undefined {
  const [has, needs] = [JSON.parse(stored) as Fingerprint, JSON.parse(wanted) as Fingerprint];
  const serves =
    has.engine === needs.engine &&
    isDeepStrictEqual(has.shared, needs.shared) &&
    Object.keys(needs.rules).every((id) => isDeepStrictEqual(has.rules[id], needs.rules[id]));
  return serves ? Object.keys(has.rules).filter((id) => !Object.hasOwn(needs.rules, id)) : undefined;
}

export function storedPolicyOf({ rules, exclude, teams, departures, suppressions, targets }: Policy): string {
  const stored: StoredPolicy = {
    rules: rules.map(({ id, pack, summary, weight, severity, gate, countOnly, local, due }) => ({
      id,
      pack,
      summary,
      weight,
      severity,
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
