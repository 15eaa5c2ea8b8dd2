import { CATALOGUE } from "@/rules/catalogue";
import type { ConfigEntry } from "./changes";

type CountsByRule = Record<string, number>;

/** The first that names the rule or one of its linters, or else one that holds for all of them. */
function findCause(weakenings: readonly ConfigEntry[], rule: string): ConfigEntry | undefined {
  const names = [rule, ...(CATALOGUE.get(rule)?.rule.peers ?? []).map(({ linter }) => linter)];
  const find = (test: (linters: string[]) => boolean): ConfigEntry | undefined =>
    weakenings.find(({ changes }) => changes.some(({ weakens, linters }) => weakens && test(linters)));
  return (
    find((linters) => linters.some((name) => names.includes(name))) ??
    find((linters) => linters.length === 0) ??
    weakenings.at(-1)
  );
}

/**
 * How many open findings each of one sync's new weakenings hid. Both counts are of the same commit, the tip
 * of the sync before: `before` under the configs that it had, and `after` under today's.
 */
export function countHiddenFindings(
  entries: readonly ConfigEntry[],
  before: CountsByRule,
  after: CountsByRule,
): Map<ConfigEntry, number> {
  const weakenings = entries.filter(
    ({ isMeasuring, changes }) => isMeasuring && changes.some(({ weakens }) => weakens),
  );
  const hidden = new Map(weakenings.map((entry) => [entry, 0]));
  for (const [rule, count] of Object.entries(before)) {
    const cause = findCause(weakenings, rule);
    const left = Object.hasOwn(after, rule) ? after[rule]! : 0;
    if (cause && count > left) hidden.set(cause, hidden.get(cause)! + count - left);
  }
  return hidden;
}
