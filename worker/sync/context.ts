import { type Database, withDatabase } from "../../prisma/store/database";
import { type Locks, openLocks } from "../../prisma/store/locks";
import { readFetchTimeout } from "../git/remote";
import { readHostTokens } from "../git/remote-credentials";
import { type OrgConfig, readOrgConfig } from "./org-config";

export interface SyncContext {
  db: Database;
  locks: Locks;
  orgConfig: OrgConfig;
}

/** Opens what syncs need. A wrong setting is refused here, rather than as the failure of every sync. */
export async function withSyncContext(work: (context: SyncContext) => Promise<void>): Promise<void> {
  readFetchTimeout();
  readHostTokens();
  const orgConfig = await readOrgConfig();
  await withDatabase(async (db) => {
    const locks = await openLocks(db);
    await work({ db, locks, orgConfig }).finally(() => locks.close());
  });
}
