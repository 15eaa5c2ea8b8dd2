import { EventEmitter, once } from "node:events";
import type { Logger } from "pino";
import { describeFailure } from "@/prisma/store/failure";
import type { JobLimiter, JobSlot } from "@/worker/sync/job-limiter";
import type { Job, QueueKind, Queue } from "./queue";

export interface JobRunner {
  kind: QueueKind;
  limiter: JobLimiter;
  run(key: number, slot: JobSlot): Promise<void>;
}

/** Takes the jobs of one kind from the queue, as fast as its limiter has room for them. */
export class Consumer {
  readonly #events = new EventEmitter();
  #wakes = 0;
  readonly #running = new Set<Promise<void>>();

  constructor(
    private readonly queue: Queue,
    private readonly runner: JobRunner,
    private readonly log: Logger,
  ) {}

  /** Has it look at the queue again, if it found that empty. */
  wake(): void {
    this.#wakes++;
    this.#events.emit("wake");
  }

  /** Ends when the signal has aborted and the jobs under way have stopped. */
  async consume(signal: AbortSignal): Promise<void> {
    const { kind, limiter } = this.runner;
    while (!signal.aborted) {
      await limiter.waitForPlace();
      const wakes = this.#wakes;
      const job = signal.aborted ? undefined : await this.queue.take(kind);
      if (job) {
        const running: Promise<void> = this.#run(job).finally(() => this.#running.delete(running));
        this.#running.add(running);
      } else if (wakes === this.#wakes) await once(this.#events, "wake", { signal }).catch(() => undefined);
    }
    await Promise.all(this.#running);
  }

  async #run(job: Job): Promise<void> {
    const { kind, limiter, run } = this.runner;
    let report = job.complete;
    try {
      await limiter.run((slot) => run(job.key, slot));
    } catch (error) {
      const message = describeFailure(error);
      this.log.error({ job: kind, key: job.key, error: message }, "a job failed, and will be tried again");
      report = () => job.fail(message);
    }
    // A job that cannot be reported on expires by itself.
    await report().catch(() => undefined);
  }
}
