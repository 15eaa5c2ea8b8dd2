import type { Database } from "@/prisma/store/database";
import { findForSync, saveSyncState, type SyncState } from "@/prisma/store/repositories/sync-state";

const FIRST_RETRY_SECONDS = 30;
const HOUR = 3_600;

export const AT_REST: SyncState = { phase: "idle", progressDone: 0, progressTotal: 0 };

export const inSeconds = (seconds: number): Date => new Date(Date.now() + seconds * 1000);

/** The wait before the next try doubles with each failure in a row. */
export function retrySeconds(failures: number, everySeconds: number): number {
  return Math.min(Math.min(everySeconds, FIRST_RETRY_SECONDS) * 2 ** (failures - 1), HOUR);
}

/** Records the failure of a sync that was ended from outside, and gives the repository's name. */
export async function recordStall(db: Database, id: number, lastError: string): Promise<string | undefined> {
  const repository = await findForSync(db, id);
  if (!repository) return undefined;
  // Each try holds up the other repositories, so it waits far longer than after another failure.
  const nextSyncAt = inSeconds(Math.min(2 ** repository.failures, 24) * HOUR);
  await saveSyncState(db, id, {
    ...AT_REST,
    lastError,
    failures: repository.failures + 1,
    crashes: 0,
    nextSyncAt,
  });
  return repository.name;
}
