import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type ActiveRule, PolicyFault } from "../../rules/policy/policy";
import type { ChunkJob, ChunkResult } from "./chunk/result";
import type { ChunkRunner } from "./chunk/run-rules";
import { isBundled } from "./version";

export type ThreadReply = { results: string } | { policyFault: string };

/** A result that is on its way. It is there once `ready` resolves. */
export interface PendingResult {
  result: ChunkResult | undefined;
  ready: Promise<void> | undefined;
}

const BATCH_BYTES = 48 * 1024;
// Enough that a thread never idles while the main one is busy.
const BATCHES_PER_THREAD = 6;
// Less than this is parsed before a thread would have started.
const THREADS_FROM_BYTES = 300 * 1024;
// The main thread cannot feed more.
const MAX_THREADS = 4;

class Batch {
  readonly jobs: ChunkJob[] = [];
  readonly waiting: PendingResult[] = [];
  bytes = 0;
  resolve!: () => void;
  reject!: (error: unknown) => void;
  readonly done = new Promise<void>((resolve, reject) => Object.assign(this, { resolve, reject }));

  constructor() {
    // After one failure nobody waits for the batches behind it.
    this.done.catch(() => undefined);
  }

  finish(results: string): void {
    (JSON.parse(results) as ChunkResult[]).forEach((result, index) => {
      Object.assign(this.waiting[index]!, { result, ready: undefined });
    });
    this.resolve();
  }
}

/** Runs chunks on worker threads, or in this thread while there is little to do. */
export class ParserPool {
  /** Bytes of source handed to the parser so far. */
  parsedBytes = 0;
  private readonly queue: Batch[] = [];
  private readonly threads = new Map<Worker, Batch[]>();
  private local: Promise<ChunkRunner> | undefined;
  private failure: Error | undefined;
  private isScheduled = false;

  /** `isLargeJob` starts threads without waiting to see how much there is. */
  constructor(
    private readonly rules: readonly ActiveRule[],
    private readonly isLargeJob = false,
  ) {}

  submit(job: ChunkJob): PendingResult {
    let batch = this.queue.at(-1);
    if (!batch || batch.bytes > BATCH_BYTES) this.queue.push((batch = new Batch()));
    const pending = { result: undefined, ready: batch.done };
    batch.jobs.push(job);
    batch.waiting.push(pending);
    batch.bytes += job.text.length;
    this.parsedBytes += job.text.length;
    if (!this.isScheduled) setImmediate(() => this.dispatch());
    this.isScheduled = true;
    return pending;
  }

  async close(): Promise<void> {
    this.fail(new Error("The parser was closed."));
    await Promise.all([...this.threads.keys()].map((thread) => thread.terminate()));
  }

  private dispatch(): void {
    this.isScheduled = false;
    if (this.failure) return this.fail(this.failure);
    // Threads need the bundle: they cannot load TypeScript.
    if (!isBundled || (!this.isLargeJob && this.parsedBytes < THREADS_FROM_BYTES)) {
      for (const batch of this.queue.splice(0)) this.runHere(batch).catch(batch.reject);
      return;
    }
    while (this.threads.size < Math.min(availableParallelism(), MAX_THREADS)) this.startThread();
    for (let load = 0; load < BATCHES_PER_THREAD; load++) {
      for (const [thread, running] of this.threads) {
        const batch = running.length === load ? this.queue.shift() : undefined;
        if (!batch) continue;
        running.push(batch);
        thread.postMessage(batch.jobs);
      }
    }
  }

  private async runHere(batch: Batch): Promise<void> {
    this.local ??= Promise.all([import("./parser"), import("./chunk/run-rules")]).then(
      async ([{ loadParser }, { ChunkRunner }]) => new ChunkRunner(await loadParser(), this.rules),
    );
    const runner = await this.local;
    if (this.failure) throw this.failure;
    try {
      // Through JSON as from a thread, so that facts are the same either way.
      batch.finish(JSON.stringify(batch.jobs.map((job) => runner.run(job))));
    } catch (error) {
      throw (this.failure = error as Error);
    }
  }

  private startThread(): void {
    const running: Batch[] = [];
    const thread = new Worker(new URL("./thread.js", import.meta.url), { workerData: this.rules });
    thread.on("message", (reply: ThreadReply) => {
      if ("policyFault" in reply) return this.fail(new PolicyFault(reply.policyFault));
      const batch = running.shift();
      this.dispatch();
      batch?.finish(reply.results);
    });
    thread.on("error", (error) => this.fail(error));
    this.threads.set(thread, running);
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const batches of [this.queue, ...this.threads.values()]) {
      for (const batch of batches.splice(0)) batch.reject(this.failure);
    }
  }
}
