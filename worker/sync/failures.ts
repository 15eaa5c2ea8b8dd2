import { backoffMs } from "@/lib/backoff";
import type { Database } from "@/prisma/store/database";
import { findForSync, saveSyncState, type SyncState } from "@/prisma/store/repositories/sync-state";

const FIRST_RETRY_SECONDS = 30;
const HOUR = 3_600_000;

export const IDLE: SyncState = { phase: "idle", progressDone: 0, progressTotal: 0 };

export const fromNow = (ms: number): Date => new Date(Date.now() + ms);

/** The wait after a failed sync. The first is never longer than the repository's usual interval. */
export function retryMs(failures: number, everySeconds: number): number {
  return backoffMs(failures, {
    firstMs: 1000 * Math.min(everySeconds, FIRST_RETRY_SECONDS),
    longestMs: HOUR,
  });
}

/** Records the failure of a sync that the watchdog ended, and returns the repository's name. */
export async function recordStall(db: Database, id: number, lastError: string): Promise<string | undefined> {
  const repository = await findForSync(db, id);
  if (!repository) return undefined;
  const failures = repository.failures + 1;
  // Each try holds up the other repositories, so it waits far longer than after another failure.
  const nextSyncAt = fromNow(backoffMs(failures, { firstMs: HOUR, longestMs: 24 * HOUR }));
  await saveSyncState(db, id, { ...IDLE, lastError, failures, crashes: 0, nextSyncAt });
  return repository.name;
}
