// The working thread's status, kept in shared memory so that the watchdog can read it while that thread is blocked.
import { AsyncLocalStorage, createHook } from "node:async_hooks";

/** Time is counted in ticks, so that a machine that slept is not mistaken for a stalled one. */
export const TICK_MS = 250;

const [HEARTBEATS, RUNNING, STALLED] = [0, 1, 2];

/** Work is identified by the id of its lock: see `Locks`. */
export class ThreadMonitor {
  readonly #cells: Int32Array;
  readonly #lockId = new AsyncLocalStorage<number>();

  constructor(
    /** How long work may make no progress. */
    readonly limitMs = Infinity,
    readonly memory = new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT),
  ) {
    this.#cells = new Int32Array(memory);
  }

  /** Grows for as long as the thread is not blocked. */
  get heartbeats(): number {
    return Atomics.load(this.#cells, HEARTBEATS);
  }

  /** The work that the thread is running at this instant, or 0. */
  get running(): number {
    return Atomics.load(this.#cells, RUNNING);
  }

  /** Work that has made no progress within the limit, or 0. */
  get stalled(): number {
    return Atomics.load(this.#cells, STALLED);
  }

  /** Called once, by the working thread. */
  start(): void {
    setInterval(() => Atomics.add(this.#cells, HEARTBEATS, 1), TICK_MS).unref();
    createHook({ before: () => void (this.#cells[RUNNING] = this.#lockId.getStore() ?? 0) }).enable();
  }

  /** Attributes everything that `work` does, including its later callbacks, to this lock id. */
  runAs<Result>(lockId: number, work: () => Promise<Result>): Promise<Result> {
    return this.#lockId.run(lockId, work);
  }

  /** Inside `runAs`: reports a stall if `readProgress` returns the same value for `limitMs`. */
  async requireProgress<Result>(readProgress: () => number, work: () => Promise<Result>): Promise<Result> {
    const lockId = this.#lockId.getStore() ?? 0;
    const unchangedMs = timeUnchanged(readProgress);
    const timer = setInterval(() => {
      if (unchangedMs() >= this.limitMs) Atomics.store(this.#cells, STALLED, lockId);
    }, TICK_MS);
    return work().finally(() => clearInterval(timer));
  }
}

/** Returns a function to call once a tick, which says for how many milliseconds `read` has not changed. */
export function timeUnchanged(read: () => number): () => number {
  let [last, ms] = [read(), 0];
  return () => {
    const now = read();
    ms = now === last ? ms + TICK_MS : 0;
    last = now;
    return ms;
  };
}
