import type { ServerResponse } from "node:http";
import { setImmediate } from "node:timers/promises";
import { Semaphore, withTimeout } from "async-mutex";
import { LRUCache } from "lru-cache";
import { Refusal } from "@/lib/errors";

export interface Limits {
  /** How long a request may wait for a slot. */
  waitMs: number;
  /** After this long a request gives up its slot, since it is waiting for something or is a download. */
  holdMs: number;
}

/** One can compute while the other waits for the database. More would only block the event loop for longer. */
const SLOTS = 2;
/** The assumed cost of a path that has not been requested lately. */
const USUAL_MS = 100;
/** A request lets quicker ones pass for this many times its own cost, and no longer. */
const PATIENCE = 5;
const RETRY_SECONDS = 5;
const BUSY = new Refusal(503, "The server has more requests than it can answer. Try again in a few seconds.");

export type LimitRequest = (
  path: string,
  response: ServerResponse,
  answer: () => Promise<void>,
) => Promise<void>;

/** Reports share one thread, so only a few requests run at once. Those whose path was quick last time go first. */
export function createRequestLimiter(
  { waitMs, holdMs }: Limits = { waitMs: 10_000, holdMs: 2_000 },
): LimitRequest {
  const slots = withTimeout(new Semaphore(SLOTS), waitMs, BUSY);
  const costs = new LRUCache<string, number>({ max: 2_000 });
  return async (path, response, answer) => {
    const due = performance.now() + PATIENCE * (costs.get(path) ?? USUAL_MS);
    const [, release] = await slots.acquire(1, -due).catch((error: unknown) => {
      response.setHeader("Retry-After", RETRY_SECONDS);
      throw error;
    });
    const overtime = setTimeout(release, holdMs);
    try {
      // Lets requests that need no slot, such as health checks, run first.
      await setImmediate();
      if (response.destroyed) return;
      const started = performance.now();
      await answer();
      costs.set(path, performance.now() - started);
    } finally {
      clearTimeout(overtime);
      release();
    }
  };
}
