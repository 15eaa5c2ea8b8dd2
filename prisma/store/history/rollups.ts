import { upsertRows } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";

export async function saveRollup(
  db: Database,
  historyId: number,
  data: Uint8Array<ArrayBuffer>,
): Promise<void> {
  try {
    await upsertRows(db, "Rollup", [{ historyId, data }]);
  } catch (error) {
    // A history that has been swapped out meanwhile needs none.
    if ((await db.history.count({ where: { id: historyId } })) > 0) throw error;
  }
}
