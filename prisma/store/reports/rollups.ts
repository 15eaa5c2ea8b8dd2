import type { Database } from "../database";
import type { Span } from "../history/read";

export interface TeamRepository {
  id: number;
  name: string;
  url: string;
  team: string | null;
  everySeconds: number;
  paused: boolean;
  nextSyncAt: Date;
  lastSyncAt: Date | null;
  lastError: string | null;
  phase: string;
  condition: string | null;
  policyError: string | null;
  historyId: number | null;
  teamRollup: { stamp: string } | null;
}

export interface RollupRow {
  repositoryId: number;
  stamp: string;
  codeownersPath: string | null;
  codeownersText: string | null;
  data: string;
}

export interface SuppressionRow {
  seq: number;
  kind: string;
  rule: string;
  fileId: number;
  line: number;
}

const REPOSITORY_FIELDS = {
  id: true,
  name: true,
  url: true,
  team: true,
  everySeconds: true,
  paused: true,
  nextSyncAt: true,
  lastSyncAt: true,
  lastError: true,
  phase: true,
  condition: true,
  policyError: true,
  historyId: true,
  teamRollup: { select: { stamp: true } },
} as const;

export function repositoriesWithStamps(db: Database): Promise<TeamRepository[]> {
  return db.repository.findMany({ select: REPOSITORY_FIELDS, orderBy: { name: "asc" } });
}

export function repositoryWithStamp(db: Database, id: number): Promise<TeamRepository | null> {
  return db.repository.findUnique({ where: { id }, select: REPOSITORY_FIELDS });
}

export function rollupRows(db: Database, repositoryIds: number[]): Promise<RollupRow[]> {
  return db.teamRollup.findMany({ where: { repositoryId: { in: repositoryIds } } });
}

export async function saveRollup(db: Database, row: RollupRow): Promise<void> {
  const where = { repositoryId: row.repositoryId };
  await db.teamRollup.upsert({ where, create: row, update: row, select: { stamp: true } });
}

export async function sumOfTimes(db: Database, historyId: number, lastSeq: number): Promise<number | null> {
  const where = { historyId, seq: { lte: lastSeq } };
  return (await db.commit.aggregate({ where, _sum: { time: true } }))._sum.time;
}

/** The path of each file that the commits of a span changed. */
export async function pathsChangedIn(
  db: Database,
  historyId: number,
  span: Span,
): Promise<Map<number, string>> {
  const rows = await db.$queryRaw<{ id: number | bigint; path: string }[]>`
    SELECT "id", "path" FROM "File" WHERE "historyId" = ${historyId} AND "id" IN (
      SELECT "fileId" FROM "FileChange"
      WHERE "historyId" = ${historyId} AND "seq" BETWEEN ${span.from} AND ${span.to})`;
  return new Map(rows.map(({ id, path }) => [Number(id), path]));
}

/** The findings that the commits of a span silenced, or wrote already suppressed. */
export function suppressionsIn(db: Database, historyId: number, span: Span): Promise<SuppressionRow[]> {
  return db.findingEvent.findMany({
    where: { historyId, seq: { gte: span.from, lte: span.to }, kind: { in: ["silenced", "exempted"] } },
    select: { seq: true, kind: true, rule: true, fileId: true, line: true },
    orderBy: [{ seq: "asc" }, { findingId: "asc" }],
  });
}
