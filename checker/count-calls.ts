/** Counts the calls that the type resolver cannot see into, which limits what every typed rule can find. */
import type { CallCounts } from "@/lib/golangci-status";
import { groupsOf } from "@/lib/lists";
import { SLOW_LINTERS } from "@/rules/policy/golangci/linters";
import { type ActiveRule, activeRule, type Policy, ruleOf } from "@/rules/policy/policy";
import { readSources, type SourceTree } from "./engine/check";
import { Engine } from "./engine/engine";
import { dirOf } from "./engine/snapshot/scope";

export const CALLS_RULE = "unresolved-calls";

/** Whole folders are counted together up to about this many files, so that a huge tree fits in memory. */
const FILES_AT_ONCE = 2_000;

/** Whether a rule is of the pack that rests on types, and stands for a linter that loads them. */
export function needsTypes(rule: ActiveRule): boolean {
  return (
    rule.pack === "correctness" && ruleOf(rule).peers.some(({ linter }) => SLOW_LINTERS.includes(linter))
  );
}

/** Of all the Go files that are in the policy's scope. */
export async function countCalls(
  tree: SourceTree,
  { exclude }: Pick<Policy, "exclude">,
  signal?: AbortSignal,
): Promise<CallCounts> {
  const policy = { rules: [activeRule(CALLS_RULE)], exclude, teams: {}, departures: [] };
  const folders = groupsOf(
    tree.paths.filter((path) => path.endsWith(".go")),
    dirOf,
  );
  const counts = { total: 0, unresolved: 0 };
  let files = 0;
  for (const batch of groupsOf(folders, ({ length }) => Math.floor((files += length) / FILES_AT_ONCE))) {
    const dirs = new Set(batch.map(([path]) => dirOf(path)));
    const engine = new Engine(policy, { signal });
    await engine.update(await readSources({ ...tree, checks: (dir) => dirs.has(dir) }, engine));
    for (const report of engine.tree.reports.values()) {
      counts.total += report.counts.get(0)?.checked ?? 0;
      counts.unresolved += report.counts.get(0)?.violations ?? 0;
    }
  }
  return counts;
}
