import { withDatabase } from "@/prisma/store/database";
import { openLocks } from "@/prisma/store/locks";
import { removeRepository } from "@/prisma/store/repositories/repositories";
import { sweepClones } from "@/worker/sync/clones";
import { print } from "@/cli/output";

export function remove(name: string): Promise<void> {
  return withDatabase(async (db) => {
    await removeRepository(db, name);
    print(`Removed ${name}`);
    const locks = await openLocks(db);
    await sweepClones(db, locks).finally(() => locks.close());
  });
}
