import { raw, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
import type { Database } from "@/prisma/store/database";

/** Runs a raw query. The drivers give counts, and on SQLite any integer, as bigints. */
export async function selectRows<Result>(db: Database, query: Sql): Promise<Result[]> {
  const rows = await db.$queryRaw<Record<string, unknown>[]>(query);
  for (const row of rows)
    for (const name in row) if (typeof row[name] === "bigint") row[name] = Number(row[name]);
  return rows as Result[];
}

export type HistoryKey = readonly [historyId: number, key: number];
export type RowFinder<Result> = (historyId: number, key: number | null) => Result | undefined;

/** Reads rows of any number of histories at once, by the second column of their primary key. */
export async function rowsByKey<Result>(
  db: Database,
  table: "Commit" | "FindingText",
  column: "seq" | "id",
  keys: readonly HistoryKey[],
): Promise<RowFinder<Result>> {
  const pairs = [...new Set(keys.map((key) => `(${key.join()})`))];
  const query = sql`WITH wanted(h, k) AS (VALUES ${raw(pairs.join())})
    SELECT t.* FROM wanted w CROSS JOIN ${raw(`"${table}"`)} t WHERE t."historyId" = w.h AND t.${raw(column)} = w.k`;
  const rows = pairs.length > 0 ? await selectRows<Record<string, unknown>>(db, query) : [];
  const found = new Map(rows.map((row) => [`${row.historyId} ${row[column]}`, row as Result]));
  return (historyId, key) => found.get(`${historyId} ${key}`);
}
