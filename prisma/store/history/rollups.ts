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
    // If the history was deleted meanwhile, it needs no rollup.
    if ((await db.history.count({ where: { id: historyId } })) > 0) throw error;
  }
}
