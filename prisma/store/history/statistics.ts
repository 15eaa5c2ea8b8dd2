// PostgreSQL plans queries from statistics that it refreshes only now and then. For a history that is newer
// than those, it expects one row in each table, and picks joins that take quadratic time.
import { TABLES } from "@/prisma/generated/layout";
import type { Database, Queryable } from "@/prisma/store/database";

/** The tables that hold what was scored. The others with a `historyId` only refer to a history. */
export const HISTORY_TABLES = TABLES.filter(
  ({ name, columns }) => columns.historyId && name !== "Repository" && name !== "Rollup",
);

/** With fewer rows, even a bad plan is quick. */
const FEW_ROWS = 500;
const MOST_UNDERESTIMATE = 100;

type Explained = [{ "QUERY PLAN": [{ Plan: { "Plan Rows": number } }] }];

/** Call it after adding many rows to a history. It analyses only the tables whose estimate is far too low. */
export async function refreshStatistics(db: Queryable, historyId: number): Promise<void> {
  if ((db as Database).location.dialect !== "postgresql") return;
  for (const { name } of HISTORY_TABLES) {
    const rows = `SELECT 1 FROM "${name}" WHERE "historyId" = ${historyId}`;
    const [explained] = await db.$queryRawUnsafe<Explained>(`EXPLAIN (FORMAT JSON) ${rows}`);
    const tolerated = Math.max(FEW_ROWS, MOST_UNDERESTIMATE * explained["QUERY PLAN"][0].Plan["Plan Rows"]);
    const beyond = await db.$queryRawUnsafe<unknown[]>(`${rows} OFFSET ${tolerated} LIMIT 1`);
    if (beyond.length > 0) await db.$executeRawUnsafe(`ANALYZE "${name}"`);
  }
}
