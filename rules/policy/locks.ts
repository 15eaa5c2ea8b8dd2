import { isDeepStrictEqual } from "node:util";
import { rulesNamed, type RuleState, type RuleStates } from "./merge";
import type { Layer } from "./schema";

/** A far heavier rule would drown the locked ones in the score, as good as turning them off. */
const MOST_TIMES_A_LOCKED_WEIGHT = 5;

export function lockedRules({ lock = [] }: Layer, organisation: RuleStates): Set<string> {
  return new Set(lock.flatMap((name) => rulesNamed(name, organisation).map(({ id }) => id)));
}

/** A config adds its `golangci` field to every rule, even to those that it does not change, so that is ignored. */
function isAlike(...states: [RuleState, RuleState]): boolean {
  const [a, b] = states.map((state) => ({ ...state, rule: { ...state.rule, golangci: undefined } }));
  return isDeepStrictEqual(a, b);
}

/**
 * Puts each locked rule back as the organisation has it, by whatever way the repository changed it:
 * its packs, a pack's relaxations or options, its golangci-lint config, the rule's settings, or a custom
 * rule of the same id.
 */
export function enforceLocks(
  locked: ReadonlySet<string>,
  organisation: RuleStates,
  wished: RuleStates,
): { states: RuleStates; refusals: string[] } {
  const lockedWeights = [...organisation]
    .filter(([id, { rule, isOn }]) => locked.has(id) && isOn && !rule.countOnly && rule.weight > 0)
    .map(([, { rule }]) => rule.weight);
  const cap = lockedWeights.length > 0 ? MOST_TIMES_A_LOCKED_WEIGHT * Math.max(...lockedWeights) : Infinity;
  const states: RuleStates = new Map(wished);
  const refusals: string[] = [];
  const overruled: string[] = [];
  for (const [id, state] of wished) {
    const original = organisation.get(id);
    const heaviest = Math.max(cap, original?.rule.weight ?? 0);
    if (original && locked.has(id)) {
      states.set(id, original);
      if ((state.isOn || original.isOn) && !isAlike(state, original)) overruled.push(id);
    } else if (state.isOn && state.rule.weight > heaviest) {
      states.set(id, { ...state, rule: { ...state.rule, weight: heaviest } });
      refusals.push(`The weight of ${id} is held at ${heaviest}, so that it cannot drown the locked rules.`);
    }
  }
  if (overruled.length > 0) {
    refusals.unshift(`Its changes to ${overruled.join(", ")} are ignored: locked by the organisation.`);
  }
  return { states, refusals };
}
