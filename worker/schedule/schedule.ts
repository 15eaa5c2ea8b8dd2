/**
 * The worker's main loop. Syncs, digests and requested jobs all take the same path:
 *
 * 1. The tables say what is due. Every worker polls them, and adds the ids to the queue of that type of job.
 * 2. A worker with a free slot takes an id from the queue, and locks it.
 * 3. The job records its outcome in its row. After a failure that includes when to try again.
 *
 * A job stays due until it has recorded an outcome. So if its worker dies, which frees its lock, any other
 * worker runs it again.
 */
import { setMaxListeners } from "node:events";
import { DAY } from "@/lib/format";
import { askForDuePolls } from "@/prisma/store/connections/work";
import { openQueue } from "@/prisma/store/queue";
import { makeOutdatedDue } from "@/prisma/store/repositories/sync-state";
import { sendDueDigests } from "@/worker/digest/due";
import { sweepScratch } from "@/worker/preview/scratch";
import { sweepClones } from "@/worker/sync/clones";
import { JobLimiter } from "@/worker/sync/job-limiter";
import { readOrgConfig } from "@/worker/sync/org-config";
import { storeMissingRollups } from "@/worker/sync/rollups";
import { publishRuleDocs } from "@/worker/sync/rule-docs";
import { Consumer, type JobType } from "./consumer";
import { JOB_HANDLERS } from "./job-handlers";
import type { WorkerContext } from "./job-kind";
import { PeriodicTask } from "./periodic-task";
import { requestedJobTypes, sweepJobs } from "./requested-jobs";
import { syncJobTypes } from "./sync-jobs";

const TIMING = {
  firstMs: 5_000,
  backfillMs: 60_000,
  syncsMs: 1_000,
  jobsMs: 500,
  policyMs: 2_000,
  sweepMs: 10_000,
  digestMs: 60_000,
};

/** There is one such job, and it is due at every poll. It claims each delivery itself, so it needs no lock. */
function digestJobType(context: WorkerContext, pollMs: number): JobType {
  return {
    name: "digest",
    limiter: new JobLimiter(1),
    pollMs,
    findDue: async () => [0],
    run: () => sendDueDigests(context).then(() => false),
  };
}

/** Runs until the signal aborts, and ends when every job has stopped. */
export async function runSchedule(
  initial: WorkerContext,
  changes: Partial<typeof TIMING> = {},
): Promise<void> {
  const timing = { ...TIMING, ...changes };
  const context = { ...initial };
  const { db, locks, log, signal } = context;
  // Every task and consumer listens to it.
  setMaxListeners(0, signal);
  await publishRuleDocs(db);

  const syncTypes = syncJobTypes(context, timing);
  const otherTypes = [
    ...requestedJobTypes(context, JOB_HANDLERS, timing.jobsMs),
    digestJobType(context, timing.digestMs),
  ];
  const names = [...syncTypes, ...otherTypes].map(({ name }) => name);
  const queue = await openQueue(db, names, log);
  // A sync that runs out of time becomes due as a backfill, so all kinds of sync are polled together.
  const pollSyncs = (): void => syncs.forEach((consumer) => consumer.pollNow());
  const syncs = syncTypes.map((type) => new Consumer(context, queue, type, pollSyncs));
  const others = otherTypes.map((type) => {
    const consumer: Consumer = new Consumer(context, queue, type, () => consumer.pollNow());
    return consumer;
  });

  // Repositories are made due once for each change. Otherwise two workers with different policies would
  // keep undoing each other's work.
  let appliedId: string | undefined;
  async function followPolicy(): Promise<void> {
    const { id } = (context.orgConfig = await readOrgConfig(db, context.orgConfig));
    if (id === appliedId) return;
    const repositories = await makeOutdatedDue(db, id);
    appliedId = id;
    if (repositories > 0) log.info({ repositories }, "the policy or the release changed");
    pollSyncs();
  }

  const repeat = (name: string, everyMs: number, work: () => Promise<void>): Promise<void> =>
    new PeriodicTask(context, name, work).repeat(everyMs);
  log.info({ database: db.location.dialect }, "worker started");
  await Promise.all([
    ...[...syncs, ...others].map((consumer) => consumer.run()),
    repeat("reading the organisation's policy", timing.policyMs, followPolicy),
    repeat("looking for due connections", timing.sweepMs, () => askForDuePolls(db)),
    repeat("deleting old jobs", timing.sweepMs, () => sweepJobs(context)),
    repeat("deleting the clones of removed repositories", timing.sweepMs, () => sweepClones(db, locks)),
    repeat("deleting the folders of killed previews", timing.sweepMs, sweepScratch),
    repeat("storing rollups", DAY, () => storeMissingRollups(db, signal)),
  ]);
  await queue.close();
  log.info("worker stopped");
}
