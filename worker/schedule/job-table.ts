import { describeFailure } from "@/prisma/store/failure";
import { deleteOldJobs, dueJobs, type Job, saveJob, startJob } from "@/prisma/store/jobs";
import { type JobContext, type JobHandler, TryLater } from "./job-kind";
import type { WorkerContext } from "./runners";

/** Locks and the watchdog know work by one number: a repository's id, or a job's plus this. */
export const JOB_NUMBERS = 1_000_000_000;
const MOST_ATTEMPTS = 8;
const FIRST_RETRY_MS = 5_000;
const SAVE_EVERY_MS = 1_000;

interface Run {
  kind: string;
  version: number;
  replaced: AbortController;
  ended: Promise<void>;
}

/** Runs the jobs in the table Job. Any number of workers may share it. */
export class JobTable {
  readonly #runs = new Map<number, Run>();

  constructor(
    private readonly context: WorkerContext,
    private readonly handlers: Record<string, JobHandler | undefined>,
    private readonly afterJob: () => void,
  ) {}

  async startDue(): Promise<void> {
    const { db, locks, log } = this.context;
    for (const { id, kind, version } of await dueJobs(db)) {
      const handler = this.handlers[kind];
      const running = this.#runs.get(id);
      if (running && running.version !== version) running.replaced.abort(new Error("Replaced."));
      const taken = [...this.#runs.values()].filter((run) => run.kind === kind).length;
      const lock = !running && handler && taken < handler.places && (await locks.tryLock(JOB_NUMBERS + id));
      if (!lock) continue;
      const replaced = new AbortController();
      const signal = AbortSignal.any([this.context.signal, replaced.signal, lock.lost]);
      const ended = startJob(db, id, version)
        .then((job) => job && this.#run(job, handler, signal))
        .finally(() => lock.release())
        .finally(() => this.#runs.delete(id))
        .then(this.afterJob, (error) =>
          log.error({ job: kind, error: describeFailure(error) }, "a job was lost"),
        );
      this.#runs.set(id, { kind, version, replaced, ended });
    }
  }

  async sweep(): Promise<void> {
    for (const id of await deleteOldJobs(this.context.db)) await this.context.locks.forget(JOB_NUMBERS + id);
  }

  async idle(): Promise<void> {
    await Promise.all([...this.#runs.values()].map(({ ended }) => ended));
  }

  async #run(job: Job, handler: JobHandler, signal: AbortSignal): Promise<void> {
    const { db, log, watched } = this.context;
    let [steps, waits, savedAt] = [0, 0, 0];
    const progress = { progressDone: 0, progressTotal: 0 };
    const context: JobContext = {
      ...this.context,
      signal,
      attempt: job.attempts,
      progress(progressDone, progressTotal) {
        steps++;
        Object.assign(progress, { progressDone, progressTotal });
        if (Date.now() - savedAt < SAVE_EVERY_MS) return;
        savedAt = Date.now();
        saveJob(db, job, progress).catch(() => undefined);
      },
      saveResult: (result) => saveJob(db, job, { result: JSON.stringify(result) }),
      waiting: (wait) => (waits++, wait.finally(() => waits--)),
    };
    const work = (): Promise<unknown> => attempt(job, handler, context);
    const number = JOB_NUMBERS + job.id;
    const watch = { progress: () => (waits > 0 ? ++steps : steps), limitMs: watched?.limitMs ?? 0 };
    const outcome = await (
      watched?.vitals.attribute(number, () => watched.vitals.expectProgress(number, watch, work)) ?? work()
    ).then(
      (result): Partial<Job> => ({ state: "done", result: JSON.stringify(result ?? null) }),
      (error: unknown): Partial<Job> => {
        if (signal.aborted) return { state: "waiting", attempts: job.attempts - 1 };
        const later = error instanceof TryLater && job.attempts < MOST_ATTEMPTS;
        const fields = { job: job.kind, key: job.key, error: describeFailure(error) };
        log.error(fields, later ? "a job failed, and will be tried again" : "a job failed");
        if (!later) return { state: "failed", error: fields.error };
        return {
          state: "waiting",
          runAt: error.at ?? new Date(Date.now() + FIRST_RETRY_MS * 2 ** (job.attempts - 1)),
        };
      },
    );
    await saveJob(db, job, { ...progress, ...outcome });
  }
}

async function attempt(job: Job, handler: JobHandler, context: JobContext): Promise<unknown> {
  const payload = JSON.parse(job.payload) as never;
  const error =
    job.error ?? (job.attempts > MOST_ATTEMPTS ? "Its worker died each time that it was tried." : null);
  if (error === null) return handler.run(payload, context);
  await handler.abandon?.(payload, context, error);
  throw new Error(error);
}
