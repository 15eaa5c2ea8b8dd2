import type { RuleDoc, RuleSummary } from "../../generated/sqlite/client";
import type { Database } from "../database";

export type { RuleDoc };

/** The newest counts of the repositories that define a rule in the same way. */
export interface RuleTotal {
  rule: string;
  /** JSON: a StoredRule. */
  definition: string;
  repositories: number;
  /** Those of them that have a violation. */
  breaking: number;
  checked: number;
  violations: number;
  suppressed: number;
}

export function listRuleDocs(db: Database): Promise<RuleDoc[]> {
  return db.ruleDoc.findMany();
}

export async function ruleTotals(db: Database): Promise<RuleTotal[]> {
  const groups = await db.$queryRaw<RuleTotal[]>`
    SELECT rule, definition, COUNT(*) AS repositories, COUNT(NULLIF(violations, 0)) AS breaking,
      SUM(checked) AS checked, SUM(violations) AS violations, SUM(suppressed) AS suppressed
    FROM "RuleSummary" GROUP BY rule, definition ORDER BY rule, definition`;
  // The sums arrive as bigints.
  return groups.map((group) => ({
    ...group,
    repositories: Number(group.repositories),
    breaking: Number(group.breaking),
    checked: Number(group.checked),
    violations: Number(group.violations),
    suppressed: Number(group.suppressed),
  }));
}

/** One repository's counts as a total. */
export function totalOf(summary: Omit<RuleSummary, "weeks">): RuleTotal {
  return { ...summary, repositories: 1, breaking: Number(summary.violations > 0) };
}

/** The counts of these rules in each repository apart. */
export async function ruleTotalsByRepository(
  db: Database,
  rules: string[],
): Promise<(RuleTotal & { name: string })[]> {
  const rows = await db.ruleSummary.findMany({ where: { rule: { in: rules } }, omit: { weeks: true } });
  const names = await repositoryNames(db);
  return rows.map((row) => ({ ...totalOf(row), name: names.get(row.repositoryId) ?? "" }));
}

export async function repositoryNames(db: Database): Promise<Map<number, string>> {
  const rows = await db.repository.findMany({ select: { id: true, name: true } });
  return new Map(rows.map(({ id, name }) => [id, name]));
}

/** The time of the newest commit of any repository, in epoch milliseconds. */
export async function newestCommitTime(db: Database): Promise<number> {
  return (await db.summary.aggregate({ _max: { headTime: true } }))._max.headTime ?? 0;
}
