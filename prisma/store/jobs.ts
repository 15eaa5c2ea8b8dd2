/** Work that someone asked a worker for. Only the holder of a job's lock moves it on. */
import type { Job } from "@/prisma/generated/sqlite/client";
import type { Database } from "./database";

export type { Job };

export type JobKind = "preview" | "connection" | "pull-request";

const OPEN = ["waiting", "running"];
const KEPT_MS = 24 * 3_600_000;

/** Has a worker do it soon. A job of the same kind and key is replaced, and stopped if it is running. */
export function askForJob(db: Database, kind: JobKind, key: string, payload: object): Promise<Job> {
  const fresh = { payload: JSON.stringify(payload), state: "waiting", runAt: new Date(), attempts: 0 };
  const cleared = { progressDone: 0, progressTotal: 0, result: null, error: null };
  return db.job.upsert({
    where: { kind_key: { kind, key } },
    create: { kind, key, ...fresh },
    update: { ...fresh, ...cleared, version: { increment: 1 } },
  });
}

export function findJob(db: Database, kind: JobKind, key: string): Promise<Job | null> {
  return db.job.findUnique({ where: { kind_key: { kind, key } } });
}

export const isOpen = (job: Job | null): boolean => job !== null && OPEN.includes(job.state);

/** Running ones too: one whose lock is free has lost its worker. */
export function dueJobs(db: Database): Promise<Pick<Job, "id" | "kind" | "version">[]> {
  return db.job.findMany({
    where: { state: { in: OPEN }, runAt: { lte: new Date() } },
    orderBy: [{ runAt: "asc" }, { id: "asc" }],
    select: { id: true, kind: true, version: true },
  });
}

/** Undefined if it is no longer due as this version. */
export async function startJob(db: Database, id: number, version: number): Promise<Job | undefined> {
  const [job] = await db.job.updateManyAndReturn({
    where: { id, version, state: { in: OPEN }, runAt: { lte: new Date() } },
    data: { state: "running", attempts: { increment: 1 } },
  });
  return job;
}

/** Does nothing if the job has been replaced. */
export async function saveJob(db: Database, { id, version }: Job, data: Partial<Job>): Promise<void> {
  await db.job.updateMany({ where: { id, version }, data });
}

/** Notes why a running job was ended from outside. Its next run gives up with that error. */
export async function noteJobStall(db: Database, id: number, error: string): Promise<Job | undefined> {
  return (await db.job.updateManyAndReturn({ where: { id, state: "running" }, data: { error } }))[0];
}

/** Deletes the jobs that ended over a day ago, and gives their ids. */
export async function deleteOldJobs(db: Database): Promise<number[]> {
  const where = { state: { notIn: OPEN }, runAt: { lt: new Date(Date.now() - KEPT_MS) } };
  const old = await db.job.findMany({ where, select: { id: true } });
  if (old.length > 0) await db.job.deleteMany({ where });
  return old.map(({ id }) => id);
}
