import type { Delivery } from "@/prisma/store/digest/deliveries";

const MINUTE = 60_000;
const LONGEST_PAUSE = 60 * MINUTE;
/** About a week of attempts. By then the next digest is due. */
const MOST_ATTEMPTS = 170;
/** Longer than any conversation with a mail or chat server can last, so its sender must have died. */
const ABANDONED_AFTER = 15 * MINUTE;

/** When the worker may next try a delivery, in epoch milliseconds; null for never. */
export function nextAttemptAt({ state, attempts, changedAt, notBefore }: Delivery): number | null {
  if (state === "pending") return changedAt.getTime();
  if (state === "sending") return changedAt.getTime() + ABANDONED_AFTER;
  if (state !== "failed" || attempts >= MOST_ATTEMPTS) return null;
  const pause = Math.min(MINUTE * 2 ** (attempts - 1), LONGEST_PAUSE);
  return Math.max(changedAt.getTime() + pause, notBefore?.getTime() ?? 0);
}
