import { raw, sqltag as sql } from "@prisma/client/runtime/client";
import type { Database } from "@/prisma/store/database";
import type { StoredSuppression, SuppressionStep } from "@/prisma/store/history/formats";
import { selectRows } from "./select";

export type SuppressionRow = StoredSuppression & { fileId: number };

/**
 * The suppression comments at each history's tip, by history id. A history is missing until a sync has listed
 * them.
 */
export async function tipSuppressions(
  db: Database,
  historyIds: number[],
): Promise<Map<number, SuppressionRow[]>> {
  if (historyIds.length === 0) return new Map();
  const ids = raw(historyIds.join());
  const heads = await selectRows<{ id: number; suppressions: string }>(
    db,
    sql`SELECT id, suppressions FROM "History" WHERE id IN (${ids}) AND suppressions IS NOT NULL`,
  );
  const files = await selectRows<{ historyId: number; id: number; path: string }>(
    db,
    sql`SELECT DISTINCT f."historyId", f.id, f.path FROM "SuppressionComment" s
    JOIN "File" f ON f."historyId" = s."historyId" AND f.id = s."fileId"
    WHERE s."historyId" IN (${ids}) AND s."toSeq" IS NULL`,
  );
  const fileIds = new Map(files.map(({ historyId, id, path }) => [`${historyId} ${path}`, id]));
  return new Map(
    heads.map(({ id, suppressions }) => [
      id,
      // Copies made by spreading are several times slower to read, and pages read all of these.
      (JSON.parse(suppressions) as StoredSuppression[]).map((each) =>
        Object.assign(each, { fileId: fileIds.get(`${id} ${each.path}`) ?? -1 }),
      ),
    ]),
  );
}

/** By the ids of the histories. One has none until a sync has listed the comments of every linter. */
export async function readSuppressionSteps(
  db: Database,
  historyIds: number[],
): Promise<Map<number, SuppressionStep[]>> {
  if (historyIds.length === 0) return new Map();
  const rows = await selectRows<{ id: number; steps: string }>(
    db,
    sql`SELECT id, "suppressionSteps" AS steps FROM "History"
    WHERE id IN (${raw(historyIds.join())}) AND "suppressionSteps" IS NOT NULL`,
  );
  return new Map(rows.map(({ id, steps }) => [id, JSON.parse(steps) as SuppressionStep[]]));
}
