import { Semaphore } from "async-mutex";

/** A fetch that takes longer than this no longer counts against the concurrency limit. */
const SLOW_FETCH_MS = 3_000;
const MOST_SLOW_FETCHES = 16;

/** What a running job wraps its slow steps in, so that they do not hold up other jobs. */
export interface JobSlot {
  fetching<Result>(fetch: () => Promise<Result>): Promise<Result>;
  /** Waits until no other job is scoring. Jobs share one thread, so scoring several at once would only take more memory. */
  scoring<Result>(score: () => Promise<Result>): Promise<Result>;
}

/** A held slot of a semaphore. */
class Permit {
  private constructor(public release: () => void) {}

  static async acquire(slots: Semaphore): Promise<Permit> {
    return new Permit((await slots.acquire())[1]);
  }

  /** If `work` lasts over `ms`, trades this slot for a free one of `overflow`, so that the next job can start. */
  async moveIfSlow<Result>(work: () => Promise<Result>, ms: number, overflow: Semaphore): Promise<Result> {
    const timer = setInterval(async () => {
      if (overflow.isLocked()) return;
      clearInterval(timer);
      this.release();
      [, this.release] = await overflow.acquire();
    }, ms);
    return work().finally(() => clearInterval(timer));
  }
}

/** Lets one job score at a time. One that has scored for over `slowMs` lets one more start beside it. */
export function limitScoring(slowMs?: number): JobSlot["scoring"] {
  const [slots, overflow] = [new Semaphore(1), new Semaphore(1)];
  return async (score) => {
    const permit = await Permit.acquire(slots);
    const work = slowMs === undefined ? score() : permit.moveIfSlow(score, slowMs, overflow);
    return work.finally(() => permit.release());
  };
}

/** Runs up to `concurrency` jobs at once, not counting those that wait for a remote that hangs. */
export class JobLimiter {
  readonly #slots: Semaphore;
  readonly #slowFetches = new Semaphore(MOST_SLOW_FETCHES);

  constructor(
    concurrency: number,
    private readonly scoring: JobSlot["scoring"] = limitScoring(),
  ) {
    this.#slots = new Semaphore(concurrency);
  }

  waitForSlot(): Promise<void> {
    return this.#slots.waitForUnlock();
  }

  async run<Result>(job: (slot: JobSlot) => Promise<Result>): Promise<Result> {
    const permit = await Permit.acquire(this.#slots);
    try {
      return await job({
        scoring: this.scoring,
        fetching: (fetch) => permit.moveIfSlow(fetch, SLOW_FETCH_MS, this.#slowFetches),
      });
    } finally {
      permit.release();
    }
  }
}
