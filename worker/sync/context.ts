import { setting } from "@/lib/settings";
import { type Database, withDatabase } from "@/prisma/store/database";
import { type Locks, openLocks } from "@/prisma/store/locks";
import { ThreadMonitor } from "@/worker/watchdog/monitor";
import { type OrgConfig, readOrgConfig } from "./org-config";

export interface SyncContext {
  db: Database;
  locks: Locks;
  orgConfig: OrgConfig;
  monitor: ThreadMonitor;
}

/**
 * Opens the database and the locks. Settings are read first, so that a wrong one is reported once, at the
 * start.
 */
export async function withSyncContext(
  work: (context: SyncContext) => Promise<void>,
  monitor = new ThreadMonitor(),
): Promise<void> {
  setting("IDIOMETER_FETCH_TIMEOUT");
  setting("IDIOMETER_PREVIEW_TIMEOUT");
  setting("IDIOMETER_GIT_TOKENS");
  setting("IDIOMETER_GITHUB_APPS");
  await withDatabase(async (db) => {
    const orgConfig = await readOrgConfig(db);
    const locks = await openLocks(db);
    await work({ db, locks, orgConfig, monitor }).finally(() => locks.close());
  });
}
