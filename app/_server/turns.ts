import type { ServerResponse } from "node:http";
import { setImmediate } from "node:timers/promises";
import { Semaphore, withTimeout } from "async-mutex";
import { LRUCache } from "lru-cache";
import { Refusal } from "@/lib/errors";

export interface TurnLimits {
  /** How long a request may wait for its turn. */
  waitMs: number;
  /** A request that takes longer is waiting for something, or is a download, and lets the next begin. */
  turnMs: number;
}

/** One can compute while the other waits for the database. More would only make each turn of the event loop long. */
const PLACES = 2;
/** What a path that has not been asked for lately is taken to cost. */
const USUAL_MS = 100;
/** A request lets quicker ones pass for this many times its own cost, and no longer. */
const PATIENCE = 5;
const RETRY_SECONDS = 5;
const BUSY = new Refusal(503, "The server has more requests than it can answer. Try again in a few seconds.");

export type TakeTurn = (path: string, response: ServerResponse, answer: () => Promise<void>) => Promise<void>;

/** Reports share one thread, so readers take turns. Those whose path was quick last time go ahead. */
export function turnTaker({ waitMs, turnMs }: TurnLimits = { waitMs: 10_000, turnMs: 2_000 }): TakeTurn {
  const places = withTimeout(new Semaphore(PLACES), waitMs, BUSY);
  const costs = new LRUCache<string, number>({ max: 2_000 });
  return async (path, response, answer) => {
    const due = performance.now() + PATIENCE * (costs.get(path) ?? USUAL_MS);
    const [, leave] = await places.acquire(1, -due).catch((error: unknown) => {
      response.setHeader("Retry-After", RETRY_SECONDS);
      throw error;
    });
    const overtime = setTimeout(leave, turnMs);
    try {
      // Requests that need no turn get theirs here.
      await setImmediate();
      if (response.destroyed) return;
      const started = performance.now();
      await answer();
      costs.set(path, performance.now() - started);
    } finally {
      clearTimeout(overtime);
      leave();
    }
  };
}
