/** Work that someone asked a worker for. Only the holder of a job's lock changes its state. */
import type { Job } from "@/prisma/generated/sqlite/client";
import type { Database } from "./database";

export type { Job };

export type JobKind = "preview" | "connection" | "pull-request";

const OPEN = ["waiting", "running"];
const KEPT_MS = 24 * 3_600_000;

/** Asks a worker to run a job soon. A job of the same kind and key is replaced, and stopped if it is running. */
export function askForJob(db: Database, kind: JobKind, key: string, payload: object): Promise<Job> {
  const fresh = { payload: JSON.stringify(payload), state: "waiting", runAt: new Date(), attempts: 0 };
  const cleared = { result: null, error: null };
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

const dueNow = (): object => ({ state: { in: OPEN }, runAt: { lte: new Date() } });

/** Includes running jobs, because one whose lock is free has lost its worker. */
export async function dueJobIds(
  db: Database,
  kind: string,
  except: number[],
  limit: number,
): Promise<number[]> {
  const rows = await db.job.findMany({
    where: { ...dueNow(), kind, id: { notIn: except } },
    orderBy: [{ runAt: "asc" }, { id: "asc" }],
    select: { id: true },
    take: limit,
  });
  return rows.map(({ id }) => id);
}

/** Marks a job as running. Undefined if it is no longer due. */
export async function startJob(db: Database, id: number): Promise<Job | undefined> {
  const [job] = await db.job.updateManyAndReturn({
    where: { ...dueNow(), id },
    data: { state: "running", attempts: { increment: 1 } },
  });
  return job;
}

export async function isReplaced(db: Database, { id, version }: Job): Promise<boolean> {
  return (await db.job.count({ where: { id, version } })) === 0;
}

/** Does nothing if the job has been replaced. */
export async function saveJob(db: Database, { id, version }: Job, data: Partial<Job>): Promise<void> {
  await db.job.updateMany({ where: { id, version }, data });
}

/** Records why the watchdog ended a running job. Its next run gives up with that error. */
export async function noteJobStall(db: Database, id: number, error: string): Promise<Job | undefined> {
  return (await db.job.updateManyAndReturn({ where: { id, state: "running" }, data: { error } }))[0];
}

/** Deletes the jobs that ended over a day ago, and returns their ids. */
export async function deleteOldJobs(db: Database): Promise<number[]> {
  const where = { state: { notIn: OPEN }, runAt: { lt: new Date(Date.now() - KEPT_MS) } };
  const old = await db.job.findMany({ where, select: { id: true } });
  if (old.length > 0) await db.job.deleteMany({ where });
  return old.map(({ id }) => id);
}
