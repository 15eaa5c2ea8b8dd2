// What the worker's thread shows of itself, in memory that its watchdog can read even while it is blocked.
import { AsyncLocalStorage, createHook } from "node:async_hooks";

/** Time is counted in ticks, so that a machine that slept is not taken for a stalled one. */
export const TICK_MS = 250;

const [BEATS, RUNNING, STALLED] = [0, 1, 2];

export class Vitals {
  readonly #cells: Int32Array;
  readonly #repository = new AsyncLocalStorage<number>();

  constructor(readonly memory = new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)) {
    this.#cells = new Int32Array(memory);
  }

  /** Grows for as long as the thread is not blocked. */
  get beats(): number {
    return Atomics.load(this.#cells, BEATS);
  }

  /** The repository whose sync the thread is running at this instant, or 0. */
  get running(): number {
    return Atomics.load(this.#cells, RUNNING);
  }

  /** A repository whose sync waits for something that does not come, or 0. */
  get stalled(): number {
    return Atomics.load(this.#cells, STALLED);
  }

  /** Called once, by the thread that is watched. */
  start(): void {
    setInterval(() => Atomics.add(this.#cells, BEATS, 1), TICK_MS).unref();
    createHook({ before: () => void (this.#cells[RUNNING] = this.#repository.getStore() ?? 0) }).enable();
  }

  /** Puts all that `sync` does, at once or later, down to this repository. */
  attribute<Result>(repositoryId: number, sync: () => Promise<Result>): Promise<Result> {
    return this.#repository.run(repositoryId, sync);
  }

  /** Reports the repository if `progress` stays the same for `limitMs` of its work. */
  async expectProgress<Result>(
    repositoryId: number,
    { progress, limitMs }: { progress: () => number; limitMs: number },
    work: () => Promise<Result>,
  ): Promise<Result> {
    const stillFor = stillness(progress);
    const timer = setInterval(() => {
      if (stillFor() >= limitMs) Atomics.store(this.#cells, STALLED, repositoryId);
    }, TICK_MS);
    return work().finally(() => clearInterval(timer));
  }
}

/** Gives a function to call once a tick, which says for how many milliseconds `read` has not changed. */
export function stillness(read: () => number): () => number {
  let [last, ms] = [read(), 0];
  return () => {
    const now = read();
    ms = now === last ? ms + TICK_MS : 0;
    last = now;
    return ms;
  };
}
