import { linkSignals } from "@/lib/abort";
import type { Database } from "@/prisma/store/database";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { findForSync, saveSyncState, type SyncState } from "@/prisma/store/repositories/sync-state";

const INTERVAL_MS = 400;

export interface SyncWatch {
  /** Aborts with any of `stops`, and when the repository is removed, paused, or given another URL or branch. */
  signal: AbortSignal;
  /** Written at the next poll, so that a fast backfill costs few writes. */
  saveProgress(progress: SyncState): void;
  stop(): Promise<void>;
}

/** Polls a repository's row while it is being synced, and keeps its progress there for the pages. */
export function watchSync(
  db: Database,
  { id, url, branch, paused }: Repository,
  stops: AbortSignal[],
): SyncWatch {
  const abort = linkSignals(...stops);
  let unsaved: SyncState | undefined;
  let polling: Promise<void> | undefined;

  async function poll(): Promise<void> {
    const progress = unsaved;
    unsaved = undefined;
    if (progress) await saveSyncState(db, id, progress);
    const now = await findForSync(db, id);
    if (now?.url !== url || now.branch !== branch) abort.abort(new Error("Its URL or branch was changed."));
    // One that was paused from the start is being synced by name, on purpose.
    else if (now.paused && !paused) abort.abort(new Error("It was paused."));
  }

  const timer = setInterval(() => {
    // If the database is failing, the sync's own queries will say so.
    polling ??= poll()
      .catch(() => undefined)
      .finally(() => (polling = undefined));
  }, INTERVAL_MS);

  return {
    signal: abort.signal,
    saveProgress: (progress) => void (unsaved = progress),
    async stop() {
      clearInterval(timer);
      abort.unlink();
      await polling;
    },
  };
}
