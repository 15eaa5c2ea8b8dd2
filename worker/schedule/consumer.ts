import { EventEmitter, once } from "node:events";
import type { Logger } from "pino";
import { describeFailure } from "@/prisma/store/failure";
import type { Queue } from "@/prisma/store/queue";
import type { JobLimiter, JobSlot } from "@/worker/sync/job-limiter";
import { PeriodicTask } from "./periodic-task";

/** One type of work, such as first syncs or previews. Each has its own queue, so none waits behind another. */
export interface JobType {
  name: string;
  limiter: JobLimiter;
  /** How often to call `findDue`, besides after each job. */
  pollMs: number;
  /** The ids of up to `limit` jobs that are due and that nobody is running, most urgent first. */
  findDue(limit: number): Promise<number[]>;
  /** Returns false if there was nothing to do, as when another worker was quicker. */
  run(id: number, slot: JobSlot): Promise<boolean>;
}

const QUEUED_AT_ONCE = 20;

/** Queues the due jobs of one type, and runs jobs from that queue while its limiter has a free slot. */
export class Consumer {
  readonly #events = new EventEmitter();
  readonly #poller: PeriodicTask;
  readonly #running = new Set<Promise<void>>();
  #timesQueued = 0;

  constructor(
    private readonly context: { log: Logger; signal: AbortSignal },
    private readonly queue: Queue,
    private readonly type: JobType,
    /** Called when a job has done something, and so may have made more work due. */
    private readonly afterJob: () => void,
  ) {
    this.#poller = new PeriodicTask(context, `looking for due ${type.name} jobs`, () => this.#queueDue());
  }

  pollNow(): void {
    this.#poller.runSoon();
  }

  /** Ends when the signal has aborted and the running jobs have stopped. */
  async run(): Promise<void> {
    await Promise.all([this.#poller.repeat(this.type.pollMs), this.#consume()]);
    await Promise.all(this.#running);
  }

  async #queueDue(): Promise<void> {
    const ids = await this.type.findDue(QUEUED_AT_ONCE);
    await this.queue.add(this.type.name, ids);
    if (ids.length === 0) return;
    this.#timesQueued++;
    this.#events.emit("queued");
  }

  async #consume(): Promise<void> {
    const { signal } = this.context;
    while (!signal.aborted) {
      await this.type.limiter.waitForSlot();
      const timesQueued = this.#timesQueued;
      const id = signal.aborted ? undefined : await this.queue.take(this.type.name);
      if (id !== undefined) {
        const running: Promise<void> = this.#runJob(id).finally(() => this.#running.delete(running));
        this.#running.add(running);
      } else if (timesQueued === this.#timesQueued) {
        await once(this.#events, "queued", { signal }).catch(() => undefined);
      }
    }
  }

  async #runJob(id: number): Promise<void> {
    const { name, limiter, run } = this.type;
    try {
      if (await limiter.run((slot) => run(id, slot))) this.afterJob();
    } catch (error) {
      // It could not record its own failure, so it is still due.
      const fields = { job: name, key: id, error: describeFailure(error) };
      this.context.log.error(fields, "a job failed, and will be tried again");
    }
  }
}
