import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Database } from "@/prisma/store/database";
import { dataFolder } from "@/prisma/store/location";
import type { Locks } from "@/prisma/store/locks";
import { allRepositoryIds } from "@/prisma/store/repositories/sync-state";
import { discardClone } from "@/checker/git/remote";

const clonesFolder = (): string => join(dataFolder(), "clones");

/** Named by the id, which is never reused. So a rename moves nothing, and a new repository gets no old clone. */
export const cloneOf = (repositoryId: number): string => join(clonesFolder(), `${repositoryId}.git`);

/** Deletes the clones of removed repositories. If one is being synced, that sync deletes it. */
export async function sweepClones(db: Database, locks: Locks): Promise<void> {
  // List the clones first, so that the clone of a repository added meanwhile is not deleted.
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
