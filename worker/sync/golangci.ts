import { isDeepStrictEqual } from "node:util";
import type { GolangciStatus } from "@/lib/golangci-status";
import type { Database } from "@/prisma/store/database";
import { listOpenFindings } from "@/prisma/store/history/open-findings";
import type { Policy } from "@/rules/policy/policy";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";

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
