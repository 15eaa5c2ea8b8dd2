import type { GolangciStatus } from "@/lib/golangci-status";
import type { Database } from "@/prisma/store/database";
import { listOpenFindings } from "@/prisma/store/history/open-findings";
import type { Policy } from "@/rules/policy/policy";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";

/** How many open findings a policy would turn off. It reads the stored findings, so the tip is not checked again. */
export async function countTurnedOff(
  db: Database,
  repositoryId: number,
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
  return { findings: findings.length, turnedOff: turnedOff.length };
}
