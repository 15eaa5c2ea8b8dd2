import type { RuleSummary, Summary } from "../../generated/sqlite/client";
import { upsertRows } from "../bulk";
import type { Database } from "../database";

export type { RuleSummary, Summary };
export type BriefSummary = Omit<Summary, "scores">;

export async function shownHistoryId(db: Database, repositoryId: number): Promise<number | null> {
  const found = await db.repository.findUnique({ where: { id: repositoryId }, select: { historyId: true } });
  return found?.historyId ?? null;
}

export function summaryOf(db: Database, repositoryId: number): Promise<Summary | null> {
  return db.summary.findUnique({ where: { repositoryId } });
}

/** Every repository's, or one's. */
export function briefSummaries(db: Database, repositoryId?: number): Promise<BriefSummary[]> {
  return db.summary.findMany({ where: { repositoryId }, omit: { scores: true } });
}

/** How many commits each history has scored so far, by its id. */
export async function commitCounts(db: Database, id?: number): Promise<Map<number, number>> {
  const histories = await db.history.findMany({ where: { id }, select: { id: true, commits: true } });
  return new Map(histories.map((history) => [history.id, history.commits]));
}

export function ruleSummaries(
  db: Database,
  where: { repositoryId: number } | { rule: string },
): Promise<RuleSummary[]> {
  return db.ruleSummary.findMany({ where });
}

/** Writes a summary with the rules that changed, and drops every rule not in `ruleIds`. */
export async function saveSummary(
  db: Database,
  summary: Summary,
  changedRules: RuleSummary[],
  ruleIds: string[],
): Promise<void> {
  await db.$transaction(async (tx) => {
    await upsertRows(tx, "Summary", [summary]);
    await upsertRows(tx, "RuleSummary", changedRules);
    await tx.ruleSummary.deleteMany({
      where: { repositoryId: summary.repositoryId, rule: { notIn: ruleIds } },
    });
  });
}

export async function dropSummary(db: Database, repositoryId: number): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.summary.deleteMany({ where: { repositoryId } });
    await tx.ruleSummary.deleteMany({ where: { repositoryId } });
  });
}
