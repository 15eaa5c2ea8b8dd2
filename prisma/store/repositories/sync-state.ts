/** The columns of Repository that say where its sync stands. During a sync, only the holder of its lock writes them. */
import type { Prisma } from "@/prisma/generated/sqlite/client";
import type { Database } from "@/prisma/store/database";
import type { Repository } from "./repositories";

export type SyncState = Partial<Omit<Repository, "id">>;

/** The kinds of due repository. Each has its own queue, so that no kind starves another. */
export type SyncKind = "sync" | "first-sync" | "backfill";

const MIDWAY = ["scoring", "rescoring"];

/** A history up to this long never becomes a backfill, even if a busy machine cuts its sync short. */
const SHORT_HISTORY = 200;
const IS_BACKFILL = { phase: { in: MIDWAY }, progressTotal: { gt: SHORT_HISTORY } };

const OF_KIND: Record<SyncKind, Prisma.RepositoryWhereInput> = {
  sync: { NOT: IS_BACKFILL, lastSyncAt: { not: null } },
  "first-sync": { NOT: IS_BACKFILL, lastSyncAt: null },
  backfill: IS_BACKFILL,
};

export const isMidway = ({ phase }: Pick<Repository, "phase">): boolean => MIDWAY.includes(phase);

const dueNow = (kind: SyncKind): Prisma.RepositoryWhereInput => ({
  ...OF_KIND[kind],
  paused: false,
  nextSyncAt: { lte: new Date() },
});

/** Those with the fewest failures come first, then those that have waited longest. */
export async function dueRepositoryIds(
  db: Database,
  kind: SyncKind,
  except: number[],
  limit: number,
): Promise<number[]> {
  const rows = await db.repository.findMany({
    where: { ...dueNow(kind), id: { notIn: except } },
    orderBy: [{ failures: "asc" }, { nextSyncAt: "asc" }, { id: "asc" }],
    select: { id: true },
    take: limit,
  });
  return rows.map(({ id }) => id);
}

/** Null if it was removed or, given a kind, is not due as that kind. */
export function findForSync(db: Database, id: number, dueAs?: SyncKind): Promise<Repository | null> {
  return db.repository.findFirst({ where: { id, ...(dueAs && dueNow(dueAs)) } });
}

export async function saveSyncState(db: Database, id: number, state: SyncState): Promise<void> {
  await db.repository.updateMany({ where: { id }, data: state });
}

/** Saves a sync's outcome. If another sync was requested since `startedAt`, that request stays. */
export async function endSync(db: Database, id: number, startedAt: Date, state: SyncState): Promise<void> {
  const { count } = await db.repository.updateMany({ where: { id, nextSyncAt: startedAt }, data: state });
  if (count === 0) await saveSyncState(db, id, { ...state, nextSyncAt: undefined });
}

/** Makes due whatever was last synced by another release, or under another organisation policy. */
export async function makeOutdatedDue(db: Database, orgConfig: string): Promise<number> {
  const where = { paused: false, policyHash: { notIn: [orgConfig, ""] } };
  // Their figures are outdated from now on, however long they wait for a worker.
  const queued = { ...where, historyId: { not: null }, phase: { in: ["idle", "waiting"] } };
  await db.repository.updateMany({ where: queued, data: { phase: "rescoring" } });
  return (await db.repository.updateMany({ where, data: { nextSyncAt: new Date() } })).count;
}

export async function hasGoFiles(db: Database, id: number): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "File" f JOIN "Repository" r ON r."historyId" = f."historyId"
    WHERE r.id = ${id} AND f."endSeq" IS NULL AND f.path LIKE '%.go' LIMIT 1`;
  return rows.length > 0;
}

export async function hasCommitsAfter(db: Database, repositoryId: number, time: number): Promise<boolean> {
  const where = { history: { repositoryId }, committedTime: { gt: time } };
  return (await db.commit.findFirst({ where, select: { seq: true } })) !== null;
}

export async function allRepositoryIds(db: Database): Promise<Set<number>> {
  return new Set((await db.repository.findMany({ select: { id: true } })).map(({ id }) => id));
}
