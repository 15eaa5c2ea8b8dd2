import { MIGRATIONS } from "@/prisma/generated/layout";
import type { Dialect, Migration } from "./dialect";
import { UsageError } from "@/lib/errors";

/** A row of `_prisma_migrations`, the table in which Prisma's own tools also keep their record. */
export interface AppliedMigration {
  name: string;
  checksum: string;
}

export const SELECT_APPLIED =
  "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL";

export function createRecordTable(timestampType: string): string {
  return `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
    "id" VARCHAR(36) PRIMARY KEY NOT NULL,
    "checksum" VARCHAR(64) NOT NULL,
    "finished_at" ${timestampType},
    "migration_name" VARCHAR(255) NOT NULL,
    "logs" TEXT,
    "rolled_back_at" ${timestampType},
    "started_at" ${timestampType} NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "applied_steps_count" INTEGER NOT NULL DEFAULT 0
  )`;
}

/** The values are not escaped: they come from the project's migrations, never from a user. */
export function recordMigration({ name, checksum }: Migration): string {
  return `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
    VALUES ('${crypto.randomUUID()}', '${checksum}', '${name}', CURRENT_TIMESTAMP, 1)`;
}

/** The migrations still to apply. Throws for a database that this release must not touch. */
export function pendingMigrations(dialect: Dialect, applied: AppliedMigration[], where: string): Migration[] {
  const known = MIGRATIONS[dialect];
  const stranger = applied.find(
    (row) => !known.some((m) => m.name === row.name && m.checksum === row.checksum),
  );
  if (!stranger) return known.filter(({ name }) => !applied.some((row) => row.name === name));
  const isOurs = applied.some(({ name }) => name === known[0]?.name);
  const cause = !isOurs
    ? "belongs to another program. Give Idiometer a database of its own."
    : known.some(({ name }) => name === stranger.name)
      ? `was made by a build of Idiometer whose migration ${stranger.name} differs from this one's. Use that build, or start with an empty database.`
      : `was written by a newer release of Idiometer (it has the migration ${stranger.name}). Upgrade Idiometer, or restore a backup from this release.`;
  throw new UsageError(`The database ${where} ${cause} Nothing was changed.`);
}
