import { Semaphore } from "async-mutex";

/** A fetch that takes longer than this stops counting among the jobs under way. */
const SLOW_FETCH_MS = 3_000;
const MOST_SLOW_FETCHES = 16;

/** One job's place among those that a process runs at once. */
export interface JobSlot {
  fetching<Result>(fetch: () => Promise<Result>): Promise<Result>;
  /** Scoring uses every core, so the jobs of a limiter take it in turns. */
  scoring<Result>(score: () => Promise<Result>): Promise<Result>;
}

/** A place that is held. Work that drags on can give it up for one of a few spare ones. */
class Place {
  private constructor(public leave: () => void) {}

  static async among(places: Semaphore): Promise<Place> {
    return new Place((await places.acquire())[1]);
  }

  async stepAsideIfSlow<Result>(work: () => Promise<Result>, ms: number, spare: Semaphore): Promise<Result> {
    const timer = setInterval(async () => {
      if (spare.isLocked()) return;
      clearInterval(timer);
      this.leave();
      [, this.leave] = await spare.acquire();
    }, ms);
    return work().finally(() => clearInterval(timer));
  }
}

/** Scoring uses every core, so jobs take it in turns. One job at a time may run on beside them after `turnMs`. */
export function scoringInTurns(turnMs?: number): JobSlot["scoring"] {
  const [turns, overtime] = [new Semaphore(1), new Semaphore(1)];
  return async (score) => {
    const place = await Place.among(turns);
    const work = turnMs === undefined ? score() : place.stepAsideIfSlow(score, turnMs, overtime);
    return work.finally(() => place.leave());
  };
}

/** Runs a few jobs at once, in such a way that remotes which hang do not use up its places. */
export class JobLimiter {
  readonly #places: Semaphore;
  readonly #slowFetches = new Semaphore(MOST_SLOW_FETCHES);

  constructor(
    places: number,
    private readonly scoring: JobSlot["scoring"] = scoringInTurns(),
  ) {
    this.#places = new Semaphore(places);
  }

  waitForPlace(): Promise<void> {
    return this.#places.waitForUnlock();
  }

  async run<Result>(job: (slot: JobSlot) => Promise<Result>): Promise<Result> {
    const place = await Place.among(this.#places);
    try {
      return await job({
        scoring: this.scoring,
        fetching: (fetch) => place.stepAsideIfSlow(fetch, SLOW_FETCH_MS, this.#slowFetches),
      });
    } finally {
      place.leave();
    }
  }
}
