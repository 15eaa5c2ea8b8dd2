import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 120_000;
const LONGEST_PAUSE_MS = 25;

export function isBusy(error: unknown): boolean {
  const { code, cause } = error as { code?: string; cause?: { originalCode?: string } };
  return (cause?.originalCode ?? code)?.startsWith("SQLITE_BUSY") ?? false;
}

/** Waits for another writer. SQLite's own waiting would block the thread, and with it the web server. */
export async function whenNotBusy<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = performance.now() + PATIENCE_MS;
  for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
    }
    await sleep(pause);
  }
}
