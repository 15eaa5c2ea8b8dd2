import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { describe, expect, test } from "vitest";
import { MIGRATIONS } from "@/prisma/generated/layout";
import { schemaFor } from "@/prisma/scripts/schema";
import { diffSchemas, NO_FILTERS, schemaEngine } from "@/prisma/scripts/schema-engine";
import { sqliteLocation } from "@/prisma/store/location";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import {
  describeOnBothDatabases,
  emptyPostgresUrl,
  lacksPostgres,
  openStore,
  temporaryStore,
} from "@/test/support/database";
import { freePort, runSql } from "@/test/support/postgres";
import { temporaryFolder } from "@/test/support/temporary";

const POSTGRES_CATALOGUE = `
  SELECT concat_ws(' ', table_name, column_name, data_type, datetime_precision, is_nullable, column_default) AS fact
    FROM information_schema.columns WHERE table_schema = 'public'
  UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION SELECT concat_ws(' ', conname, pg_get_constraintdef(oid))
    FROM pg_constraint WHERE connamespace = 'public'::regnamespace`;

/** How far a migrated database is from this schema. */
const DRIFT = {
  async sqlite(schema, { path }) {
    const engine = await schemaEngine(schema, new PrismaBetterSqlite3({ url: path }));
    const files = [{ path: "schema.prisma", content: schema }];
    return (await engine.schemaPush({ force: true, schema: { files }, filters: NO_FILTERS })).executedSteps;
  },
  // The engine cannot read PostgreSQL through `pg`, so a second database is made straight from the schema.
  async postgresql(schema, { url }) {
    const direct = await emptyPostgresUrl();
    await runSql(direct, await diffSchemas("postgresql", undefined, schema));
    const [a, b] = await Promise.all(
      [url, direct].map(async (each) => (await runSql(each, POSTGRES_CATALOGUE)).map(({ fact }) => fact)),
    );
    const differs = (fact) => !fact.includes("_prisma_migrations") && a.includes(fact) !== b.includes(fact);
    return [...a, ...b].filter(differs).length;
  },
};

describeOnBothDatabases("migrations", (dialect) => {
  test("they give exactly the schema, and a drift would show", async () => {
    const { db } = await temporaryStore(dialect);
    const schema = schemaFor(dialect);
    expect(await DRIFT[dialect](schema, db.location), "run `npm run migration -- NAME`").toBe(0);
    expect(await DRIFT[dialect](schema.replace("model RuleDoc {", "$&\n  drift String?"), db.location)).toBe(
      1,
    );
  });

  test("processes that start together on a new database all succeed", async () => {
    const env = dialect === "sqlite" ? {} : { DATABASE_URL: await emptyPostgresUrl() };
    const options = { data: temporaryFolder(), env };
    const runs = await Promise.all([1, 2, 3].map(() => runCli(["list", "--format", "json"], options)));
    expect(runs).toEqual(Array(3).fill({ code: 0, stdout: "[]\n", stderr: "" }));
    const { db } = await openStore(options);
    expect(await db.$queryRaw`SELECT 1 FROM _prisma_migrations`).toHaveLength(MIGRATIONS[dialect].length);
  });

  test("a later migration is applied to a database in use, wholly or not at all", async () => {
    const store = await temporaryStore(dialect);
    await store.db.repository.create({ data: { name: "kept", url: "/kept" } });
    const next = { name: "9999_next", checksum: "next", sql: "CREATE TABLE later (id INTEGER); NOT SQL" };
    MIGRATIONS[dialect].push(next);
    try {
      await expect(openStore(store)).rejects.toThrow(/syntax error/);
      next.sql = "CREATE TABLE later (id INTEGER)";
      const { db } = await openStore(store);
      expect(await db.$queryRaw`SELECT id FROM later`).toEqual([]);
      expect(await db.repository.count()).toBe(1);
    } finally {
      MIGRATIONS[dialect].pop();
    }
  });

  test.each([
    [
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('1', '', '9999_next', CURRENT_TIMESTAMP)",
      /newer release.*9999_next/,
    ],
    ["UPDATE _prisma_migrations SET checksum = 'other'", /0001_initial differs/],
    ["UPDATE _prisma_migrations SET migration_name = '2020_' || migration_name", /another program/],
  ])("a database that this release does not know is refused, untouched: %#", async (sql, message) => {
    const store = await temporaryStore(dialect);
    await store.db.$executeRawUnsafe(sql);
    await store.db.$disconnect();
    const bytes = () => (dialect === "sqlite" ? readFileSync(sqliteLocation(store.data).path) : Buffer.of());
    const before = bytes();
    for (const command of [["sync"], ["worker"], ["add", "https://git.invalid/a/b"]]) {
      const run = command[0] === "worker" ? runCli : callCli;
      expect(await run(command, store)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    }
    expect(bytes().equals(before)).toBe(true);
    expect([await store.db.repository.count(), await store.db.ruleDoc.count()]).toEqual([0, 0]);
  });
});

describe.skipIf(lacksPostgres())("PostgreSQL as an administrator may set it up", () => {
  test("a schema named for the user, which comes first on the search path, is used", async () => {
    const DATABASE_URL = await emptyPostgresUrl();
    await runSql(DATABASE_URL, "CREATE SCHEMA AUTHORIZATION CURRENT_USER");
    const { db } = await openStore({ data: temporaryFolder(), env: { DATABASE_URL } });
    await db.repository.create({ data: { name: "a", url: "/a" } });
    expect(await db.$queryRaw`SELECT name FROM "Repository"`).toEqual([{ name: "a" }]);
  });

  test("an encoding that cannot hold all text is refused", async () => {
    const DATABASE_URL = await emptyPostgresUrl("TEMPLATE template0 ENCODING 'LATIN1' LOCALE 'C'");
    expect(await callCli(["list"], { env: { DATABASE_URL } })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("LATIN1"),
    });
  });
});

describe("a database that cannot be opened", () => {
  test("a file that is no database is named, and kept", async () => {
    const data = temporaryFolder();
    const file = sqliteLocation(data).path;
    writeFileSync(file, "not a database, but long enough to be read as one");
    expect(await callCli(["list"], { data })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(file),
    });
    expect(readFileSync(file, "utf8")).toMatch(/^not a database/);
    const { code, stderr } = await callCli(["list"], { data: path.join(file, "inside") });
    expect([code, stderr]).toEqual([2, expect.stringContaining("IDIOMETER_DATA")]);
  });

  test.each([
    "mysql://user:hunter2@127.0.0.1/db",
    "postgresql://user:hunter2#@127.0.0.1:x/db",
    "postgresql://user:hunter2@127.0.0.1:1/db?schema=other",
  ])("%s is refused without its password", async (DATABASE_URL) => {
    const { code, stderr } = await callCli(["list"], { env: { DATABASE_URL } });
    expect([code, stderr]).toEqual([2, expect.stringContaining("DATABASE_URL")]);
    expect(stderr).not.toContain("hunter2");
  });

  test("a server that is down is named without its password", async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const { code, stderr } = await callCli(["list"], {
      env: { DATABASE_URL: `postgres://u:hunter2@${address}/db` },
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining(`db at ${address}`)]);
    expect(stderr).not.toContain("hunter2");
  });

  test.skipIf(lacksPostgres())("a mistyped database name is a wrong setting", async () => {
    const { code, stderr } = await callCli(["list"], {
      env: { DATABASE_URL: `${await emptyPostgresUrl()}x` },
    });
    expect([code, stderr]).toEqual([2, expect.stringContaining("does not exist")]);
  });
});
