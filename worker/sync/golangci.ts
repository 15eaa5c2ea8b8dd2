import { isDeepStrictEqual } from "node:util";
import { type GolangciStatus, parseGolangciStatus } from "@/lib/golangci-status";
import type { Database } from "@/prisma/store/database";
import { listOpenFindings } from "@/prisma/store/history/open-findings";
import type { LoadedPolicy } from "@/rules/policy/load";
import type { Policy } from "@/rules/policy/policy";
import { countCalls, needsTypes } from "@/checker/count-calls";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { withRevision } from "@/checker/git/blobs";
import type { MainlineCommit } from "@/checker/git/history";

/** Counting calls reads the whole tree, so a count is kept until this many commits follow it. */
const COMMITS_PER_COUNT = 200;

/** The calls that typed rules skip. `stored` is the last sync's status, and `mainline` has the tip last. */
export async function recentCalls(
  { gitDir, mainline, signal }: { gitDir: string; mainline: readonly MainlineCommit[]; signal: AbortSignal },
  policy: LoadedPolicy,
  stored: string | null,
): Promise<GolangciStatus["calls"]> {
  if (!policy.golangci || !policy.rules.some(needsTypes)) return null;
  const known = parseGolangciStatus(stored)?.calls;
  if (known && mainline.slice(-COMMITS_PER_COUNT).some(({ sha }) => sha === known.commit)) return known;
  const commit = mainline.at(-1)!.sha;
  return { ...(await withRevision(gitDir, commit, (tree) => countCalls(tree, policy, signal))), commit };
}

/**
 * What following a config would change: the open findings that it turns off, and the rules that may add some.
 * It reads the stored findings, so the tip is not checked again.
 */
export async function describeFollowing(
  db: Database,
  repositoryId: number,
  current: Policy,
  following: Policy,
): Promise<GolangciStatus["offer"]> {
  const findings = await listOpenFindings(db, repositoryId);
  const rules = new RuleSet(following);
  const indexes = new Map(following.rules.map(({ id }, index) => [id, index]));
  const turnedOff = findings.filter(({ rule: id, path, words, sourceLine }) => {
    const rule = indexes.get(id);
    return (
      rule === undefined ||
      rules.excludedAt(path)?.has(rule) ||
      rules.drops(rule, path, words, () => sourceLine)
    );
  });
  const options = new Map(current.rules.map((rule) => [rule.id, rule.options]));
  const differing = following.rules.filter((rule) => !isDeepStrictEqual(options.get(rule.id), rule.options));
  return {
    findings: findings.length,
    turnedOff: turnedOff.length,
    rulesAdded: differing.flatMap(({ id }) => (options.has(id) ? [] : id)),
    rulesChanged: differing.flatMap(({ id }) => (options.has(id) ? id : [])),
  };
}
