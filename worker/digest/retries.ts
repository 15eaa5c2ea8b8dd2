import { backoffMs } from "@/lib/backoff";
import type { Delivery, Outcome } from "@/prisma/store/digest/deliveries";

const MINUTE = 60_000;
const BACKOFF = { firstMs: MINUTE, longestMs: 60 * MINUTE };
/** About a week of attempts. By then the next digest is due. */
const MOST_ATTEMPTS = 170;
/** Longer than any conversation with a mail or chat server can last, so its sender must have died. */
const ABANDONED_AFTER = 15 * MINUTE;

/** When to try again after an attempt that ended at `now`; null for never. */
export function planRetry({ state, notBefore }: Outcome, attempts: number, now: Date): Date | null {
  if (state !== "failed" || attempts >= MOST_ATTEMPTS) return null;
  return new Date(Math.max(now.getTime() + backoffMs(attempts, BACKOFF), notBefore?.getTime() ?? 0));
}

/** When the worker may next try a delivery, in epoch milliseconds; null for never. */
export function nextAttemptAt({ state, changedAt, retryAt }: Delivery): number | null {
  if (state === "pending") return changedAt.getTime();
  if (state === "sending") return changedAt.getTime() + ABANDONED_AFTER;
  return retryAt?.getTime() ?? null;
}
