/** Runs the jobs that someone asked for, such as previews. Each is a row of the table Job. */
import { linkSignals } from "@/lib/abort";
import { backoffMs } from "@/lib/backoff";
import { describeFailure } from "@/prisma/store/failure";
import {
  deleteOldJobs,
  dueJobIds,
  isReplaced,
  type Job,
  type JobKind,
  saveJob,
  startJob,
} from "@/prisma/store/jobs";
import { JOB_LOCK_BASE } from "@/prisma/store/locks";
import { JobLimiter } from "@/worker/sync/job-limiter";
import type { JobType } from "./consumer";
import { type JobContext, type JobHandler, TryLater, type WorkerContext } from "./job-kind";

const MOST_ATTEMPTS = 8;
const BACKOFF = { firstMs: 5_000, longestMs: 3_600_000 };
const CHECK_REPLACED_MS = 400;

async function runHandler(job: Job, handler: JobHandler, context: JobContext): Promise<unknown> {
  const payload = JSON.parse(job.payload) as never;
  const error =
    job.error ?? (job.attempts > MOST_ATTEMPTS ? "Its worker died each time that it was tried." : null);
  if (error === null) return handler.run(payload, context);
  await handler.abandon?.(payload, context, error);
  throw new Error(error);
}

/** Runs one attempt under the watchdog, and returns what to store in the job's row. */
async function attempt(worker: WorkerContext, job: Job, handler: JobHandler): Promise<Partial<Job>> {
  const { db, log, signal, monitor } = worker;
  let [steps, waits] = [0, 0];
  const context: JobContext = {
    ...worker,
    attempt: job.attempts,
    saveResult: (result) => saveJob(db, job, { result: JSON.stringify(result) }),
    waiting: (wait) => (waits++, wait.finally(() => waits--)),
  };
  const readProgress = (): number => (waits > 0 ? ++steps : steps);
  try {
    const result = await monitor.runAs(JOB_LOCK_BASE + job.id, () =>
      monitor.requireProgress(readProgress, () => runHandler(job, handler, context)),
    );
    return { state: "done", result: JSON.stringify(result ?? null) };
  } catch (error) {
    if (signal.aborted) return { state: "waiting", attempts: job.attempts - 1 };
    const willRetry = error instanceof TryLater && job.attempts < MOST_ATTEMPTS;
    const fields = { job: job.kind, key: job.key, error: describeFailure(error) };
    log.error(fields, willRetry ? "a job failed, and will be tried again" : "a job failed");
    if (!willRetry) return { state: "failed", error: fields.error };
    return { state: "waiting", runAt: error.at ?? new Date(Date.now() + backoffMs(job.attempts, BACKOFF)) };
  }
}

async function runIfDue(context: WorkerContext, id: number, handler: JobHandler): Promise<boolean> {
  const { db, locks } = context;
  const lock = await locks.tryLock(JOB_LOCK_BASE + id);
  if (!lock) return false;
  const stop = linkSignals(context.signal, lock.lost);
  let timer: NodeJS.Timeout | undefined;
  try {
    const job = await startJob(db, id);
    if (!job) return false;
    timer = setInterval(async () => {
      if (await isReplaced(db, job).catch(() => false)) stop.abort(new Error("Replaced."));
    }, CHECK_REPLACED_MS);
    await saveJob(db, job, await attempt({ ...context, signal: stop.signal }, job, handler));
    return true;
  } finally {
    clearInterval(timer);
    stop.unlink();
    await lock.release();
  }
}

export function requestedJobTypes(
  context: WorkerContext,
  handlers: Partial<Record<JobKind, JobHandler>>,
  pollMs: number,
): JobType[] {
  const { db, locks } = context;
  return Object.entries(handlers).map(([name, handler]) => ({
    name,
    limiter: new JobLimiter(handler.concurrency),
    pollMs,
    async findDue(limit) {
      const running = (await locks.held()).map((lock) => lock - JOB_LOCK_BASE);
      return dueJobIds(db, name, running, limit);
    },
    run: (id) => runIfDue(context, id, handler),
  }));
}

export async function sweepJobs({ db, locks }: WorkerContext): Promise<void> {
  for (const id of await deleteOldJobs(db)) await locks.forget(JOB_LOCK_BASE + id);
}
