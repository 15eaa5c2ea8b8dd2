/** The worker: it offers what is due to the queue, and runs what the queue hands it. */
import { setMaxListeners } from "node:events";
import { DAY } from "@/lib/format";
import { askForDuePolls } from "@/prisma/store/connections/work";
import { dueRepositoryIds, makeOutdatedDue, type SyncKind } from "@/prisma/store/repositories/sync-state";
import { sweepClones } from "@/worker/sync/clones";
import { readOrgConfig } from "@/worker/sync/org-config";
import { storeMissingRollups } from "@/worker/sync/rollups";
import { publishRuleDocs } from "@/worker/sync/rule-docs";
import { Chore } from "./chore";
import { Consumer } from "./consumer";
import { JOB_HANDLERS } from "./job-handlers";
import { JobTable } from "./job-table";
import { jobRunners, type Slices, type WorkerContext } from "./runners";
import { openQueue } from "./queue";

/** How often it looks for work, besides whenever a sync has ended. */
interface Pace extends Slices {
  syncsMs: number;
  jobsMs: number;
  policyMs: number;
  sweepMs: number;
  digestMs: number;
}

const PACE: Pace = {
  firstMs: 5_000,
  backfillMs: 60_000,
  syncsMs: 1_000,
  jobsMs: 500,
  policyMs: 2_000,
  sweepMs: 10_000,
  digestMs: 60_000,
};
const SYNC_KINDS: SyncKind[] = ["sync", "first-sync", "backfill"];
const OFFERED_AT_ONCE = 20;

/** Runs the schedule until the signal aborts, and ends when every job has stopped. */
export async function runSchedule(initial: WorkerContext, changes: Partial<Pace> = {}): Promise<void> {
  const pace = { ...PACE, ...changes };
  const context = { ...initial };
  const { db, locks, log, signal } = context;
  // Every chore and consumer listens to it.
  setMaxListeners(0, signal);
  await publishRuleDocs(db);
  const syncs = new Chore(context, "looking for due syncs", offerSyncs);
  const runners = jobRunners(context, pace, () => syncs.wake());
  const queue = await openQueue(db, [...SYNC_KINDS, "digest"], log);
  const consumers = runners.map((runner) => new Consumer(queue, runner, log));
  const jobs = new Chore(context, "looking for due jobs", () => table.startDue());
  const table: JobTable = new JobTable(context, JOB_HANDLERS, () => jobs.wake());

  async function offerSyncs(): Promise<void> {
    const locked = await locks.held();
    for (const kind of SYNC_KINDS)
      await queue.offer(kind, await dueRepositoryIds(db, kind, locked, OFFERED_AT_ONCE));
    consumers.forEach((consumer) => consumer.wake());
  }

  async function offerDigest(): Promise<void> {
    await queue.offer("digest", [0]);
    consumers.forEach((consumer) => consumer.wake());
  }

  // Once for each change, so that workers with different policies do not undo each other without pause.
  let announced: string | undefined;
  async function followPolicy(): Promise<void> {
    const { id } = (context.orgConfig = await readOrgConfig(db, context.orgConfig));
    if (id === announced) return;
    const repositories = await makeOutdatedDue(db, id);
    announced = id;
    if (repositories > 0) log.info({ repositories }, "the policy or the release changed");
    syncs.wake();
  }

  log.info({ database: db.location.dialect }, "worker started");
  await Promise.all([
    syncs.repeat(pace.syncsMs),
    jobs.repeat(pace.jobsMs).then(() => table.idle()),
    new Chore(context, "looking for due connections", () => askForDuePolls(db)).repeat(pace.sweepMs),
    new Chore(context, "deleting old jobs", () => table.sweep()).repeat(pace.sweepMs),
    new Chore(context, "reading the organisation's policy", followPolicy).repeat(pace.policyMs),
    new Chore(context, "deleting the clones of removed repositories", () => sweepClones(db, locks)).repeat(
      pace.sweepMs,
    ),
    new Chore(context, "looking for due digests", offerDigest).repeat(pace.digestMs),
    new Chore(context, "storing rollups", () => storeMissingRollups(db, signal)).repeat(DAY),
    ...consumers.map((consumer) => consumer.consume(signal)),
  ]);
  await queue.close();
  log.info("worker stopped");
}
