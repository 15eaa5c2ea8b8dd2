import type pg from "pg";
import type { Migration } from "../dialect";
import {
  type AppliedMigration,
  createRecordTable,
  pendingMigrations,
  recordMigration,
  SELECT_APPLIED,
} from "../migrations";
import { connectPostgres, describeConnection } from "./connection";

/** The lock that Prisma's own tools take to migrate. */
const MIGRATION_LOCK = 72707369;

async function pending(client: pg.Client): Promise<Migration[]> {
  const record = await client.query("SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  const applied = record.rowCount ? (await client.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
  return pendingMigrations("postgresql", applied, describeConnection(client));
}

/** Brings the database up to date, wholly or not at all. */
export async function migratePostgres(url: string): Promise<void> {
  const client = await connectPostgres(url);
  try {
    if ((await pending(client)).length === 0) return;
    await client.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    await client.query("BEGIN");
    await client.query(createRecordTable("TIMESTAMPTZ"));
    // Another process may have migrated while this one waited for the lock.
    for (const migration of await pending(client)) {
      await client.query(migration.sql);
      await client.query(recordMigration(migration));
    }
    await client.query("COMMIT");
  } finally {
    // This also frees the lock, and rolls back after a fault.
    await client.end();
  }
}
