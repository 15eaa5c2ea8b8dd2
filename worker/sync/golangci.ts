/** A repository's golangci-lint config during a sync: the last good one stands in for a broken one. */
import type { GolangciStatus } from "@/lib/golangci-status";
import type { Database } from "@/prisma/store/database";
import { listOpenFindings } from "@/prisma/store/history/open-findings";
import type { ConfigSource, GolangciConfig } from "@/rules/policy/golangci/config";
import { findConfig } from "@/rules/policy/golangci/find";
import type { Policy } from "@/rules/policy/policy";
import { PolicyError } from "@/rules/policy/problems";
import type { SourceTree } from "@/checker/engine/check";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";

export interface TipConfig {
  file: string | null;
  config: GolangciConfig | undefined;
  error: string | null;
  /** What to keep as `Repository.goodGolangci`. */
  good: string | null;
}

async function parse(source: ConfigSource): Promise<GolangciConfig> {
  return (await import("@/rules/policy/golangci/config")).readGolangciConfig(source, "repository");
}

export async function readConfigIn(
  tree: SourceTree,
  named: string | undefined,
  good: string | null,
): Promise<TipConfig> {
  try {
    const source = await findConfig(tree, named);
    if (!source) return { file: null, config: undefined, error: null, good: null };
    return { file: source.file, config: await parse(source), error: null, good: JSON.stringify(source) };
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    // A later release may refuse what an earlier one took.
    const config =
      good === null ? undefined : await parse(JSON.parse(good) as ConfigSource).catch(() => undefined);
    return { file: error.problems[0]!.file, config, error: error.message, good: config ? good : null };
  }
}

/** Judges the stored findings by their words, which spares a second check of the tip. */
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
