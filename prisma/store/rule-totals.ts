import type { RuleDoc } from "../generated/sqlite/client";
import type { Database } from "./database";

export type { RuleDoc };

/** The newest counts of the repositories that define a rule in the same way. */
export interface RuleTotal {
  rule: string;
  /** JSON: a StoredRule. */
  definition: string;
  repositories: number;
  checked: number;
  violations: number;
  suppressed: number;
}

export function listRuleDocs(db: Database): Promise<RuleDoc[]> {
  return db.ruleDoc.findMany();
}

export async function ruleTotals(db: Database): Promise<RuleTotal[]> {
  const groups = await db.ruleSummary.groupBy({
    by: ["rule", "definition"],
    _count: true,
    _sum: { checked: true, violations: true, suppressed: true },
  });
  return groups.map(({ rule, definition, _count, _sum }) => ({
    rule,
    definition,
    repositories: _count,
    checked: Number(_sum.checked),
    violations: Number(_sum.violations),
    suppressed: Number(_sum.suppressed),
  }));
}

/** The same for each repository apart. */
export async function ruleTotalsByRepository(
  db: Database,
  rules: string[],
): Promise<(RuleTotal & { name: string })[]> {
  const rows = await db.ruleSummary.findMany({ where: { rule: { in: rules } }, omit: { weeks: true } });
  const names = await repositoryNames(db);
  return rows.map((row) => ({ ...row, repositories: 1, name: names.get(row.repositoryId) ?? "" }));
}

export async function repositoryNames(db: Database): Promise<Map<number, string>> {
  const rows = await db.repository.findMany({ select: { id: true, name: true } });
  return new Map(rows.map(({ id, name }) => [id, name]));
}

/** The time of the newest commit of any repository, in epoch milliseconds. */
export async function newestCommitTime(db: Database): Promise<number> {
  return (await db.summary.aggregate({ _max: { headTime: true } }))._max.headTime ?? 0;
}
