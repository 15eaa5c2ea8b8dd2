import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { PolicyFault } from "@/rules/policy/policy";
import { Batch, type PendingResult } from "./batch";
import { isBundled } from "./bundled";
import type { ChunkRunner } from "./chunk/run-rules";
import { type EncodedJob, packJobs, unpackJobs } from "./chunk/serialized-batch";
import { packResults } from "./chunk/serialized-results";
import { releaseThread, type ThreadData, threadFor, type ThreadReply } from "./threads";

const BATCH_BYTES = 48 * 1024;
// This thread parses so little in less time than another takes to start.
const FIRST_THREAD_BYTES = 300 * 1024;
// Each thread compiles the rules and learns the shapes anew, so it needs this much source to be worth starting.
const BYTES_PER_THREAD = 4 * 1024 * 1024;
// The main thread cannot keep more threads busy. In a backfill it also needs a core for itself.
const MAX_THREADS = 4;
const MAX_BACKFILL_THREADS = 2;

/** The batches that one thread has yet to finish. */
interface ThreadQueue {
  thread?: Worker;
  unsent: Batch[];
  running: Batch[];
  unfinishedBytes: number;
}

/** Runs chunks on worker threads, or in this thread while there is little to do. */
export class ParserPool {
  /** Bytes of source handed to the parser so far. */
  parsedBytes = 0;
  /** How much a backfill is likely to parse, so that threads can start before the work has piled up. */
  expectedBytes = 0;
  private readonly queues: ThreadQueue[] = [];
  private readonly cores = isBundled ? availableParallelism() : 1;
  private local: Promise<ChunkRunner> | undefined;
  private failure: Error | undefined;
  private isScheduled = false;

  constructor(private readonly data: ThreadData) {}

  submit(job: EncodedJob): PendingResult {
    this.parsedBytes += job.code.length;
    const queue = this.shortestQueue();
    let batch = queue.unsent.at(-1);
    if (!batch || batch.bytes > BATCH_BYTES) queue.unsent.push((batch = new Batch()));
    const pending = { result: undefined, ready: batch.done };
    batch.jobs.push(job);
    batch.waiting.push(pending);
    batch.bytes += job.code.length;
    queue.unfinishedBytes += job.code.length;
    this.schedule();
    return pending;
  }

  async close(): Promise<void> {
    const isIdle = !this.failure && this.queues.every(({ running }) => running.length === 0);
    this.fail(new Error("The parser was closed."));
    await Promise.all(
      this.queues.splice(0).map(async ({ thread }) => thread && releaseThread(thread, isIdle)),
    );
  }

  private get workload(): number {
    return Math.max(this.parsedBytes, this.expectedBytes);
  }

  private get maxThreads(): number {
    return this.expectedBytes > 0
      ? Math.min(this.cores - 1, MAX_BACKFILL_THREADS)
      : Math.min(this.cores, MAX_THREADS);
  }

  private shortestQueue(): ThreadQueue {
    if (
      this.queues.length < Math.min(this.maxThreads, this.workload / BYTES_PER_THREAD) ||
      this.queues.length === 0
    ) {
      this.queues.push({ unsent: [], running: [], unfinishedBytes: 0 });
    }
    return this.queues.reduce((a, b) => (b.unfinishedBytes < a.unfinishedBytes ? b : a));
  }

  private schedule(): void {
    if (!this.isScheduled) setImmediate(() => this.dispatch());
    this.isScheduled = true;
  }

  private dispatch(): void {
    this.isScheduled = false;
    if (this.failure) return this.fail(this.failure);
    for (const queue of this.queues) {
      // Threads need the bundle: they cannot load TypeScript.
      if (!isBundled || this.workload < FIRST_THREAD_BYTES) {
        for (const batch of queue.unsent.splice(0)) this.runHere(batch).catch(batch.reject);
        continue;
      }
      // While the thread is busy, the newest batch stays here to take more jobs.
      for (const batch of queue.unsent.splice(0, queue.unsent.length - (queue.running.length > 2 ? 1 : 0))) {
        queue.running.push(batch);
        const serialized = packJobs(batch.jobs.splice(0));
        (queue.thread ??= this.startThread(queue)).postMessage(serialized, [serialized.code.buffer]);
      }
    }
  }

  private async runHere(batch: Batch): Promise<void> {
    this.local ??= Promise.all([import("./parser"), import("./chunk/run-rules")]).then(
      async ([{ loadParser }, { ChunkRunner }]) =>
        new ChunkRunner(await loadParser(), this.data.rules, this.data.options),
    );
    const runner = await this.local;
    if (this.failure) throw this.failure;
    try {
      // Packed as from a thread, so that facts are the same either way.
      batch.finish(packResults(runner.run(unpackJobs(packJobs(batch.jobs)))));
    } catch (error) {
      throw (this.failure = error as Error);
    }
  }

  private startThread(queue: ThreadQueue): Worker {
    const thread = threadFor(this.data);
    thread.on("message", (reply: ThreadReply) => {
      if ("policyFault" in reply) return this.fail(new PolicyFault(reply.policyFault));
      const batch = queue.running.shift();
      queue.unfinishedBytes -= batch?.bytes ?? 0;
      batch?.finish(reply);
      this.schedule();
    });
    return thread.on("error", (error) => this.fail(error));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { unsent, running } of this.queues) {
      for (const batch of [...unsent.splice(0), ...running.splice(0)]) batch.reject(this.failure);
    }
  }
}
