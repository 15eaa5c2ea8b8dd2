/** Copies a whole SQLite store into PostgreSQL. It knows no table by name, so new ones are never missed. */
import Sqlite from "better-sqlite3";
import { TABLES } from "@/prisma/generated/layout";
import type { Prisma } from "@/prisma/generated/sqlite/client";
import { insertRows } from "@/prisma/store/bulk";
import type { Database, Queryable } from "@/prisma/store/database";
import type { Table } from "@/prisma/store/dialect";
import { migrateSqlite } from "@/prisma/store/sqlite/migrate";
import { UsageError } from "@/lib/errors";

const ROWS_AT_ONCE = 500;

async function countRows(db: Queryable, { name }: Table): Promise<number> {
  const [row] = await db.$queryRawUnsafe<{ count: bigint }[]>(`SELECT count(*) AS count FROM "${name}"`);
  return Number(row?.count);
}

async function requireEmpty(tx: Queryable): Promise<void> {
  // Idiometer writes these at every start, so they do not mean that the database is in use.
  await tx.ruleDoc.deleteMany();
  await tx.linterDoc.deleteMany();
  await tx.policyFile.deleteMany();
  for (const table of TABLES) {
    if ((await countRows(tx, table)) === 0) continue;
    throw new UsageError(
      `The PostgreSQL database is in use: its table ${table.name} has rows. Name an empty one in DATABASE_URL. Nothing was changed.`,
    );
  }
}

async function copyTable(source: Sqlite.Database, tx: Queryable, table: Table): Promise<number> {
  const model = table.name as Prisma.ModelName;
  const batch: object[] = [];
  for (const row of source.prepare<[], object>(`SELECT * FROM "${model}"`).iterate()) {
    if (batch.push(row) === ROWS_AT_ONCE) await insertRows(tx, model, batch.splice(0));
  }
  await insertRows(tx, model, batch);
  // The ids of deleted rows must not be used again, because clones and caches are named after them.
  const lastId =
    table.autoIncrement &&
    source.prepare("SELECT seq FROM sqlite_sequence WHERE name = ?").pluck().get(model);
  if (lastId) {
    await tx.$queryRawUnsafe(
      `SELECT setval(pg_get_serial_sequence('"${model}"', '${table.key[0]}'), ${Number(lastId)})`,
    );
  }
  await tx.$executeRawUnsafe(`ANALYZE "${model}"`);
  return countRows(tx, table);
}

/** Copies a snapshot of the store in one transaction, and leaves the SQLite file as it is. */
export async function moveToPostgres(
  sqlitePath: string,
  target: Database,
  onTable: (name: string, rows: number) => void,
): Promise<void> {
  await migrateSqlite(sqlitePath);
  const source = new Sqlite(sqlitePath, { fileMustExist: true }).exec("BEGIN");
  try {
    await target.$transaction(
      async (tx) => {
        await requireEmpty(tx);
        for (const table of TABLES) onTable(table.name, await copyTable(source, tx, table));
      },
      { timeout: 24 * 3_600_000 },
    );
  } finally {
    source.close();
  }
}
