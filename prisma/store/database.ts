import type { Prisma, PrismaClient } from "@/prisma/generated/sqlite/client";
import { describeFailure, isDatabaseError } from "./failure";
import { type DatabaseLocation, databaseLocation } from "./location";

/** Both dialects come from one schema, so SQLite's client gives the types for either. */
export type Database = PrismaClient & { readonly location: DatabaseLocation };

/** The database, or a transaction in it. */
export type Queryable = Prisma.TransactionClient;

// Prisma's default limits of a few seconds are too short to save a batch of commits on a busy machine.
const transactionOptions = { maxWait: 150_000, timeout: 3_600_000 };

/** Each dialect loads only when it is used, which keeps every command's start short. */
async function connect(location: DatabaseLocation): Promise<PrismaClient> {
  if (location.dialect === "sqlite") {
    await (await import("./sqlite/migrate")).migrateSqlite(location.path);
    const { PrismaClient } = await import("@/prisma/generated/sqlite/client");
    const { sqliteAdapter } = await import("./sqlite/adapter");
    return new PrismaClient({ adapter: sqliteAdapter(location.path), transactionOptions });
  }
  const schema = await (await import("./postgresql/migrate")).migratePostgres(location.url);
  const { PrismaClient } = await import("@/prisma/generated/postgresql/client");
  const { postgresAdapter } = await import("./postgresql/adapter");
  const client: unknown = new PrismaClient({
    adapter: postgresAdapter(location.url, schema),
    transactionOptions,
  });
  return client as Database;
}

/** Opens a database and migrates it. Close it with `$disconnect()`. */
export async function openDatabase(location: DatabaseLocation = databaseLocation()): Promise<Database> {
  return Object.assign(await connect(location), { location });
}

/** Runs `work` on the database that the environment names, and closes it after. */
export async function withDatabase<Result>(work: (db: Database) => Promise<Result>): Promise<Result> {
  const db = await openDatabase();
  try {
    return await work(db);
  } catch (error) {
    throw isDatabaseError(error) ? new Error(describeFailure(error), { cause: error }) : error;
  } finally {
    await db.$disconnect();
  }
}

// The CLI's bundle and Next's each have a copy of this module, and must share one connection pool.
const shared = globalThis as { idiometerDatabase?: Promise<Database> };

/** The one database of this process, as the environment names it. */
export function getDatabase(): Promise<Database> {
  return (shared.idiometerDatabase ??= openDatabase().catch((error: unknown) => {
    delete shared.idiometerDatabase;
    throw error;
  }));
}
