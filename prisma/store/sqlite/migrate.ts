import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { sentence } from "@/lib/text";
import type { Migration } from "@/prisma/store/dialect";
import {
  type AppliedMigration,
  createRecordTable,
  pendingMigrations,
  recordMigration,
  SELECT_APPLIED,
} from "@/prisma/store/migrations";
import { UsageError } from "@/lib/errors";
import { whenNotBusy } from "./busy";

function pending(db: Sqlite.Database): Migration[] {
  const hasRecord = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = '_prisma_migrations'").get();
  const applied = hasRecord ? db.prepare<[], AppliedMigration>(SELECT_APPLIED).all() : [];
  return pendingMigrations("sqlite", applied, db.name);
}

function migrate(db: Sqlite.Database): void {
  if (pending(db).length > 0) {
    // With foreign keys on, rebuilding a table deletes its child rows. The setting cannot change inside a
    // transaction.
    db.pragma("foreign_keys = OFF");
    db.transaction(() => {
      db.exec(createRecordTable("DATETIME"));
      // Another process may have migrated while this one waited for the lock.
      for (const migration of pending(db)) db.exec(migration.sql).exec(recordMigration(migration));
    }).immediate();
  }
  db.pragma("journal_mode = WAL");
}

/** Creates the file if needed, and applies the missing migrations. */
export async function migrateSqlite(path: string): Promise<void> {
  let db: Sqlite.Database | undefined;
  try {
    // Only its owner may read it, because it will hold private source code.
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const opened = (db = new Sqlite(path, { timeout: 0 }));
    await whenNotBusy(() => migrate(opened));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    const problem = `Cannot open the database ${path}: ${sentence(message)}`;
    if (/^SQLITE_(NOTADB|CORRUPT)/.test(code)) throw new Error(`${problem} Restore it from a backup.`);
    if (/^(EACCES|EEXIST|ENOTDIR|EPERM|EROFS|SQLITE_CANTOPEN|SQLITE_READONLY)/.test(code)) {
      throw new UsageError(`${problem} IDIOMETER_DATA must name a folder that this user can write to.`);
    }
    throw new Error(problem, { cause: error });
  } finally {
    db?.close();
  }
}
