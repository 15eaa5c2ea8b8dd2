import { randomUUID } from "node:crypto";
import { describe, inject } from "vitest";
import { openDatabase } from "@/prisma/store/database";
import { type Dialect, DIALECTS } from "@/prisma/store/dialect";
import { databaseLocation } from "@/prisma/store/location";
import { afterFile } from "./clean-up";
import { INITDB, runSql } from "./postgres";
import { isMissing } from "./programs";
import { temporaryFolder } from "./temporary";

/** A server on which the tests may create databases. Without it, the run starts its own. */
const GIVEN_SERVER = process.env.TEST_POSTGRES_URL;

export const lacksPostgres = () => isMissing("PostgreSQL", GIVEN_SERVER ?? INITDB);

async function sharedServer() {
  const response = await fetch(inject("postgresSource"));
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/** The URL of a new PostgreSQL database with no tables. */
export async function emptyPostgresUrl(options = "") {
  const url = new URL(GIVEN_SERVER ?? (await sharedServer()));
  const name = `idiometer_test_${randomUUID().replaceAll("-", "")}`;
  await runSql(url.href, `CREATE DATABASE ${name} ${options}`);
  if (GIVEN_SERVER) afterFile(() => runSql(GIVEN_SERVER, `DROP DATABASE ${name} WITH (FORCE)`));
  url.pathname = name;
  return url.href;
}

/** Opens the store that the CLI would use with these options. It is closed when the test file ends. */
export async function openStore({ data, env = {} }: { data: string; env?: Record<string, string> }) {
  const db = await openDatabase(databaseLocation({ ...env, IDIOMETER_DATA: data }));
  afterFile(() => db.$disconnect());
  return { db, data, env };
}

/** An empty, migrated store. Pass it as the options of `runCli` or `startServer` to share it with them. */
export async function temporaryStore(dialect: Dialect = "sqlite") {
  const env: Record<string, string> = dialect === "sqlite" ? {} : { DATABASE_URL: await emptyPostgresUrl() };
  return openStore({ data: temporaryFolder(), env });
}

export type Store = Awaited<ReturnType<typeof openStore>>;

export async function temporaryDatabase(dialect: Dialect = "sqlite") {
  return (await temporaryStore(dialect)).db;
}

/** Runs a suite on SQLite, and again on a real PostgreSQL. */
export function describeOnBothDatabases(title: string, suite: (dialect: Dialect) => void) {
  for (const dialect of DIALECTS) {
    describe.skipIf(dialect === "postgresql" && lacksPostgres())(`${title}, on ${dialect}`, () =>
      suite(dialect),
    );
  }
}
