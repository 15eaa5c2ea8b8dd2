import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Database } from "@/prisma/store/database";
import { dataFolder } from "@/prisma/store/location";
import type { Locks } from "@/prisma/store/locks";
import { allRepositoryIds } from "@/prisma/store/repositories/sync-state";
import { discardClone } from "@/checker/git/remote";

const clonesFolder = (): string => join(dataFolder(), "clones");

/** By id, which is never used again, so a rename moves nothing and a new repository inherits nothing. */
export const cloneOf = (repositoryId: number): string => join(clonesFolder(), `${repositoryId}.git`);

/** Deletes the clones of removed repositories. One that is being synced is left to that sync. */
export async function sweepClones(db: Database, locks: Locks): Promise<void> {
  // Listed first, so that a repository added meanwhile is not taken for a removed one.
  const names = existsSync(clonesFolder()) ? await readdir(clonesFolder()) : [];
  const cloned = new Set(names.flatMap((name) => /^\d{1,9}(?=\.git)/.exec(name) ?? []).map(Number));
  const tracked = await allRepositoryIds(db);
  for (const id of cloned) {
    const lock = tracked.has(id) ? null : await locks.tryLock(id);
    if (!lock) continue;
    await discardClone(cloneOf(id)).finally(() => lock.release());
    await locks.forget(id);
  }
}
