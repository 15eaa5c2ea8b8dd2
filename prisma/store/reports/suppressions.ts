import type { Database } from "../database";
import type { StoredSuppression } from "../history/formats";

export type SuppressionRow = StoredSuppression & { fileId: number };

/** The suppression comments at a history's tip. Null until a sync has read them. */
export async function tipSuppressions(db: Database, historyId: number): Promise<SuppressionRow[] | null> {
  const head = await db.history.findUnique({ where: { id: historyId }, select: { suppressions: true } });
  const list = JSON.parse(head?.suppressions ?? "null") as StoredSuppression[] | null;
  if (!list?.length) return list && [];
  const files = await db.$queryRaw<{ id: number; path: string }[]>`
    SELECT DISTINCT f.id, f.path FROM "SuppressionComment" s
    JOIN "File" f ON f."historyId" = s."historyId" AND f.id = s."fileId"
    WHERE s."historyId" = ${historyId} AND s."toSeq" IS NULL`;
  const ids = new Map(files.map(({ id, path }) => [path, Number(id)]));
  return list.map((suppression) => ({ ...suppression, fileId: ids.get(suppression.path) ?? -1 }));
}
