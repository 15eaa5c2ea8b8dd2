import type pg from "pg";
import { sentence } from "@/lib/text";
import {
  type AppliedMigration,
  createRecordTable,
  pendingMigrations,
  recordMigration,
  SELECT_APPLIED,
} from "@/prisma/store/migrations";
import { UsageError } from "@/lib/errors";
import { describeConnection, whileMigrating } from "./connection";

/** The first version that can end a silent session, which is how a dead machine's locks are freed. */
const OLDEST_VERSION = 14;

/** Returns the schema that tables go in: the first on the search path. */
async function checkServer(client: pg.Client): Promise<string> {
  const { rows } =
    await client.query(`SELECT current_schema() AS schema, current_setting('server_encoding') AS encoding,
    current_setting('server_version_num')::int / 10000 AS version`);
  const { schema, encoding, version } = rows[0] as {
    schema: string | null;
    encoding: string;
    version: number;
  };
  const database = `The database ${describeConnection(client)}`;
  if (version < OLDEST_VERSION) {
    throw new UsageError(
      `${database} is on PostgreSQL ${version}. Idiometer needs ${OLDEST_VERSION} or later.`,
    );
  }
  // SQL_ASCII stores any bytes as they come.
  if (encoding !== "UTF8" && encoding !== "SQL_ASCII") {
    throw new UsageError(
      `${database} is in ${encoding}, which cannot hold all source text. Create it with ENCODING 'UTF8'.`,
    );
  }
  return schema ?? "public";
}

async function migrate(client: pg.Client): Promise<void> {
  const where = describeConnection(client);
  const record = await client.query("SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  const applied = record.rowCount ? (await client.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
  const steps = pendingMigrations("postgresql", applied, where).flatMap((each) => [
    each.sql,
    recordMigration(each),
  ]);
  if (steps.length === 0) return;
  try {
    for (const sql of ["BEGIN", createRecordTable("TIMESTAMPTZ"), ...steps, "COMMIT"])
      await client.query(sql);
  } catch (error) {
    throw new Error(
      `Cannot set up the tables in ${where}: ${sentence((error as Error).message)} Nothing was changed.`,
      { cause: error },
    );
  }
}

/** Applies the missing migrations in one transaction, and returns the name of the schema. */
export function migratePostgres(url: string): Promise<string> {
  return whileMigrating(url, async (client) => {
    const schema = await checkServer(client);
    await migrate(client);
    return schema;
  });
}
