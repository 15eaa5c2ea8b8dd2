import {
  type AppliedMigration,
  createRecordTable,
  pendingMigrations,
  recordMigration,
  SELECT_APPLIED,
} from "../migrations";
import { describeConnection, whileMigrating } from "./connection";

/** Brings the database up to date, wholly or not at all. */
export function migratePostgres(url: string): Promise<void> {
  return whileMigrating(url, async (client) => {
    const record = await client.query("SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL");
    const applied = record.rowCount ? (await client.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
    const pending = pendingMigrations("postgresql", applied, describeConnection(client));
    if (pending.length === 0) return;
    const steps = pending.flatMap((migration) => [migration.sql, recordMigration(migration)]);
    try {
      for (const sql of ["BEGIN", createRecordTable("TIMESTAMPTZ"), ...steps, "COMMIT"])
        await client.query(sql);
    } catch (error) {
      const { message } = error as Error;
      throw new Error(
        `Cannot set up the tables in ${describeConnection(client)}: ${message}. Nothing was changed.`,
      );
    }
  });
}
