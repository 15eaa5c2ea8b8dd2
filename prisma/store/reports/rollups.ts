import type { Database } from "@/prisma/store/database";

/** The packed rollups of these histories, by history id. */
export async function storedRollups(db: Database, historyIds: number[]): Promise<Map<number, Uint8Array>> {
  const rows = await db.rollup.findMany({ where: { historyId: { in: historyIds } } });
  return new Map(rows.map(({ historyId, data }) => [historyId, data]));
}
