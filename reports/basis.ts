import { createHash } from "node:crypto";
import type { Database } from "../prisma/store/database";
import { outlineOf, type HistoryHead } from "../prisma/store/history/read";

/**
 * A digest of a history's first `commits` commits and of how they were measured. While it stays the
 * same, what was derived from them still holds. Times count: a later commit can show a date to be false.
 */
export async function basisOf(db: Database, head: HistoryHead, commits: number): Promise<string> {
  const outline = await outlineOf(db, head.id, commits);
  return createHash("sha256")
    .update(JSON.stringify([head.fingerprint, head.policy, outline]))
    .digest("hex");
}
