import type { Logger } from "pino";
import type { SyncContext } from "@/worker/sync/context";

export interface JobContext extends SyncContext {
  log: Logger;
  /** Aborts when the worker stops, or the job is replaced. */
  signal: AbortSignal;
  /** 1 the first time. */
  attempt: number;
  /** Cheap: it is saved about once a second. Each call also tells the watchdog that the job is alive. */
  progress(done: number, total: number): void;
  /** Stores a first result while the job goes on. */
  saveResult(result: unknown): Promise<void>;
  /** For a wait that has a time limit of its own, such as a fetch, so that it is not taken for a stall. */
  waiting<Result>(wait: Promise<Result>): Promise<Result>;
}

/** How the jobs of one kind are done. */
export interface JobHandler<Payload = never> {
  /** How many a worker runs at once. Each kind has its own, so that none waits behind other work. */
  places: number;
  /** What it returns is stored as the result, and what it throws as the error. */
  run(payload: Payload, context: JobContext): Promise<unknown>;
  /** Called in place of `run` for a job that stalled, or that took its worker down again and again. */
  abandon?(payload: Payload, context: JobContext, error: string): Promise<void>;
}

/** Thrown by a job that should be run again later, as after a rate limit. */
export class TryLater extends Error {
  constructor(
    message: string,
    readonly at?: Date,
  ) {
    super(message);
  }
}
