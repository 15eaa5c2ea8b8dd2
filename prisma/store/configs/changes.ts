/** What a sync reads and writes of a repository's config changes. */
import { sqltag as sql } from "@prisma/client/runtime/client";
import { insertRows, type Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { selectRows } from "@/prisma/store/reports/select";
import type { ConfigCursor, StoredLinters } from "./formats";

export function readConfigChanges(db: Database, repositoryId: number): Promise<Row<"ConfigChange">[]> {
  return db.configChange.findMany({ where: { repositoryId } });
}

export async function saveConfigCursor(db: Database, id: number, cursor: ConfigCursor): Promise<void> {
  await db.repository.updateMany({ where: { id }, data: { configCursor: JSON.stringify(cursor) } });
}

/** All in one transaction, so that a sync that dies neither loses an alert nor repeats one. */
export async function replaceConfigChanges(
  db: Database,
  repositoryId: number,
  { rows, linters, cursor }: { rows: Row<"ConfigChange">[]; linters: StoredLinters; cursor: ConfigCursor },
): Promise<void> {
  await db.$transaction(async (tx) => {
    const data = { linters: JSON.stringify(linters), configCursor: JSON.stringify(cursor) };
    const { count } = await tx.repository.updateMany({ where: { id: repositoryId }, data });
    if (count === 0) return;
    await tx.configChange.deleteMany({ where: { repositoryId } });
    await insertRows(tx, "ConfigChange", rows);
  });
}

/** The findings of each rule that are open in a history at one commit, or else at its newest. */
export async function countOpenFindings(
  db: Database,
  historyId: number,
  seq?: number,
): Promise<Record<string, number>> {
  const rows = await selectRows<{ rule: string; count: number }>(
    db,
    seq === undefined
      ? sql`SELECT rule, COUNT(*) AS count FROM "Finding"
        WHERE "historyId" = ${historyId} AND state = 'open' GROUP BY rule`
      : sql`SELECT f.rule, COUNT(*) AS count FROM "FindingVersion" v
        JOIN "Finding" f ON f."historyId" = v."historyId" AND f.id = v."findingId"
        WHERE v."historyId" = ${historyId} AND NOT v."isSuppressed"
          AND v."fromSeq" <= ${seq} AND (v."toSeq" IS NULL OR v."toSeq" > ${seq})
        GROUP BY f.rule`,
  );
  return Object.fromEntries(rows.map(({ rule, count }) => [rule, count]));
}
