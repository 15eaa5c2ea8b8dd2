import { setImmediate as nextTurn } from "node:timers/promises";

const YIELD_EVERY_MS = 8;

let yieldedAt = 0;

export const isBusy = (): boolean => performance.now() - yieldedAt >= YIELD_EVERY_MS;

/** Call this often during long work, so that locks are renewed, progress is shown and Ctrl-C is noticed. */
export async function yieldIfBusy(signal?: AbortSignal): Promise<void> {
  if (isBusy()) {
    await nextTurn();
    yieldedAt = performance.now();
  }
  signal?.throwIfAborted();
}
