import type { Logger } from "pino";
import type { SyncContext } from "@/worker/sync/context";

export interface WorkerContext extends SyncContext {
  log: Logger;
  /** Aborts when the worker stops. */
  signal: AbortSignal;
}

export interface JobContext extends WorkerContext {
  /** Aborts when the worker stops, or the job is replaced. */
  signal: AbortSignal;
  /** 1 the first time. */
  attempt: number;
  /** Stores a partial result while the job goes on. */
  saveResult(result: unknown): Promise<void>;
  /** Wrap a wait that has its own time limit, such as a fetch, so that the watchdog does not count it as a stall. */
  waiting<Result>(wait: Promise<Result>): Promise<Result>;
}

/** How to run the rows of one kind in the table Job. */
export interface JobHandler<Payload = never> {
  /** How many a worker runs at once. */
  concurrency: number;
  /** What it returns is stored as the result, and what it throws as the error. */
  run(payload: Payload, context: JobContext): Promise<unknown>;
  /** Called instead of `run` for a job that stalled, or that crashed its worker at every attempt. */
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
