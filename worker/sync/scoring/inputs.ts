import { isDeepStrictEqual } from "node:util";
import type { StoredPolicy } from "../../../prisma/store/history/formats";
import type { Policy } from "../../../rules/policy/policy";
import { engineVersion } from "../../engine/version";

/** All that stored counts depend on. Weights, due dates and teams are not part of it. */
interface Fingerprint {
  engine: string;
  exclude: string[];
  rules: Record<string, unknown>;
}

export function fingerprintOf({ rules, exclude }: Policy): string {
  const fingerprint: Fingerprint = {
    engine: engineVersion(),
    exclude,
    rules: Object.fromEntries(rules.map(({ id, options, exclude: own }) => [id, { options, exclude: own }])),
  };
  return JSON.stringify(fingerprint);
}

/** The rules to drop from a stored history for it to serve; undefined if it must be scored again. */
export function surplusRules(stored: string, wanted: string): string[] | undefined {
  const [has, needs] = [JSON.parse(stored) as Fingerprint, JSON.parse(wanted) as Fingerprint];
  const serves =
    has.engine === needs.engine &&
    isDeepStrictEqual(has.exclude, needs.exclude) &&
    Object.keys(needs.rules).every((id) => isDeepStrictEqual(has.rules[id], needs.rules[id]));
  return serves ? Object.keys(has.rules).filter((id) => !Object.hasOwn(needs.rules, id)) : undefined;
}

export function storedPolicyOf({ rules, exclude, teams, departures }: Policy): string {
  const stored: StoredPolicy = {
    rules: rules.map(({ id, pack, summary, weight, severity, countOnly, local, due }) => ({
      id,
      pack,
      summary,
      weight,
      severity,
      countOnly,
      local,
      due,
    })),
    exclude,
    teams,
    departures,
  };
  return JSON.stringify(stored);
}
