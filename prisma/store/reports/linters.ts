import { raw, sqltag as sql } from "@prisma/client/runtime/client";
import type { StoredLinters } from "@/prisma/store/configs/formats";
import type { Database } from "@/prisma/store/database";
import { selectRows } from "./select";

/** By the ids of the repositories. One has none until a sync has read its config. */
export async function readRepositoryLinters(
  db: Database,
  ids: number[],
): Promise<Map<number, StoredLinters>> {
  if (ids.length === 0) return new Map();
  const rows = await selectRows<{ id: number; linters: string }>(
    db,
    sql`SELECT id, linters FROM "Repository" WHERE id IN (${raw(ids.join())}) AND linters IS NOT NULL`,
  );
  return new Map(rows.map(({ id, linters }) => [id, JSON.parse(linters) as StoredLinters]));
}
