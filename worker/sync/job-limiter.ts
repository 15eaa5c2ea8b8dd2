import { Mutex, Semaphore } from "async-mutex";

/** A fetch that takes longer than this stops counting among the jobs under way. */
const SLOW_FETCH_MS = 3_000;
const MOST_SLOW_FETCHES = 16;

/** One job's place among those that a process runs at once. */
export interface JobSlot {
  fetching<Result>(fetch: () => Promise<Result>): Promise<Result>;
  /** Scoring uses every core, so the jobs of a limiter take it in turns. */
  scoring<Result>(score: () => Promise<Result>): Promise<Result>;
}

/** Runs a few jobs at once, in such a way that remotes which hang do not use up its places. */
export class JobLimiter {
  readonly #places: Semaphore;
  readonly #slowFetches = new Semaphore(MOST_SLOW_FETCHES);
  readonly #scoring: Mutex;

  /** Limiters that are given one mutex never score at the same time. */
  constructor(places: number, scoring: Mutex = new Mutex()) {
    this.#places = new Semaphore(places);
    this.#scoring = scoring;
  }

  waitForPlace(): Promise<void> {
    return this.#places.waitForUnlock();
  }

  async run<Result>(job: (slot: JobSlot) => Promise<Result>): Promise<Result> {
    let [, leave] = await this.#places.acquire();
    const stepAside = async (): Promise<void> => {
      leave();
      [, leave] = await this.#slowFetches.acquire();
    };
    try {
      return await job({
        scoring: (score) => this.#scoring.runExclusive(score),
        fetching: (fetch) => {
          const timer = setInterval(() => {
            if (this.#slowFetches.isLocked()) return;
            clearInterval(timer);
            void stepAside();
          }, SLOW_FETCH_MS);
          return fetch().finally(() => clearInterval(timer));
        },
      });
    } finally {
      leave();
    }
  }
}
