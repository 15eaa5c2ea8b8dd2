import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type ActiveRule, PolicyFault } from "../../rules/policy/policy";
import type { ChunkResult, RunOptions } from "./chunk/result";
import type { ChunkRunner } from "./chunk/run-rules";
import { type EncodedJob, packJobs, unpackJobs } from "./chunk/serialized-batch";
import { isBundled } from "./version";

export interface ThreadData {
  rules: readonly ActiveRule[];
  options: RunOptions;
}

export type ThreadReply = { results: string } | { policyFault: string };

/** A result that is on its way. It is there once `ready` resolves. */
export interface PendingResult {
  result: ChunkResult | undefined;
  ready: Promise<void> | undefined;
}

const BATCH_BYTES = 48 * 1024;
// Less than this is parsed before a thread would have started.
const FIRST_THREAD_BYTES = 300 * 1024;
// Each thread compiles the rules and learns the shapes anew, which only so much source repays.
const BYTES_PER_THREAD = 4 * 1024 * 1024;
// The main thread cannot feed more. In a backfill it has a core's work of its own.
const MAX_THREADS = 4;
const MAX_BACKFILL_THREADS = 2;
// A long declaration's tree should die young, and never be copied by the garbage collector.
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 96 };

class Batch {
  readonly jobs: EncodedJob[] = [];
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
      const pending = this.waiting[index]!;
      pending.result = result;
      pending.ready = undefined;
    });
    this.resolve();
  }
}

/** The work of one thread. */
interface Lane {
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
  private readonly lanes: Lane[] = [];
  private readonly cores = isBundled ? availableParallelism() : 1;
  private local: Promise<ChunkRunner> | undefined;
  private failure: Error | undefined;
  private isScheduled = false;

  constructor(private readonly data: ThreadData) {}

  submit(job: EncodedJob): PendingResult {
    this.parsedBytes += job.code.length;
    const lane = this.idlestLane();
    let batch = lane.unsent.at(-1);
    if (!batch || batch.bytes > BATCH_BYTES) lane.unsent.push((batch = new Batch()));
    const pending = { result: undefined, ready: batch.done };
    batch.jobs.push(job);
    batch.waiting.push(pending);
    batch.bytes += job.code.length;
    lane.unfinishedBytes += job.code.length;
    this.schedule();
    return pending;
  }

  async close(): Promise<void> {
    this.fail(new Error("The parser was closed."));
    await Promise.all(this.lanes.map(async ({ thread }) => thread?.terminate()));
  }

  private get workload(): number {
    return Math.max(this.parsedBytes, this.expectedBytes);
  }

  private get maxThreads(): number {
    return this.expectedBytes > 0
      ? Math.min(this.cores - 1, MAX_BACKFILL_THREADS)
      : Math.min(this.cores, MAX_THREADS);
  }

  private idlestLane(): Lane {
    if (
      this.lanes.length < Math.min(this.maxThreads, this.workload / BYTES_PER_THREAD) ||
      this.lanes.length === 0
    ) {
      this.lanes.push({ unsent: [], running: [], unfinishedBytes: 0 });
    }
    return this.lanes.reduce((a, b) => (b.unfinishedBytes < a.unfinishedBytes ? b : a));
  }

  private schedule(): void {
    if (!this.isScheduled) setImmediate(() => this.dispatch());
    this.isScheduled = true;
  }

  private dispatch(): void {
    this.isScheduled = false;
    if (this.failure) return this.fail(this.failure);
    for (const lane of this.lanes) {
      // Threads need the bundle: they cannot load TypeScript.
      if (!isBundled || this.workload < FIRST_THREAD_BYTES) {
        for (const batch of lane.unsent.splice(0)) this.runHere(batch).catch(batch.reject);
        continue;
      }
      // While the thread has work in hand, the newest batch can go on filling.
      for (const batch of lane.unsent.splice(0, lane.unsent.length - (lane.running.length > 2 ? 1 : 0))) {
        lane.running.push(batch);
        const serialized = packJobs(batch.jobs.splice(0));
        (lane.thread ??= this.startThread(lane)).postMessage(serialized, [serialized.code.buffer]);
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
      // Through JSON as from a thread, so that facts are the same either way.
      batch.finish(JSON.stringify(runner.run(unpackJobs(packJobs(batch.jobs)))));
    } catch (error) {
      throw (this.failure = error as Error);
    }
  }

  private startThread(lane: Lane): Worker {
    const thread = new Worker(new URL("./thread.js", import.meta.url), {
      workerData: this.data,
      resourceLimits: THREAD_LIMITS,
    });
    thread.on("message", (reply: ThreadReply) => {
      if ("policyFault" in reply) return this.fail(new PolicyFault(reply.policyFault));
      const batch = lane.running.shift();
      lane.unfinishedBytes -= batch?.bytes ?? 0;
      batch?.finish(reply.results);
      this.schedule();
    });
    return thread.on("error", (error) => this.fail(error));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { unsent, running } of this.lanes) {
      for (const batch of [...unsent.splice(0), ...running.splice(0)]) batch.reject(this.failure);
    }
  }
}
