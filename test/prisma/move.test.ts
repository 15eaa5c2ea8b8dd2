import { describe, expect, test } from "vitest";
import { TABLES } from "@/prisma/generated/layout";
import { insertRows } from "@/prisma/store/bulk";
import { addRepository, removeRepository } from "@/prisma/store/repositories/repositories";
import { publishRuleDocs } from "@/worker/sync/rule-docs";
import { BAD_GO, shortHistory } from "@/test/worker/sync/histories";
import { allRows, storeWith, sync, withEnv } from "@/test/worker/sync/stores";
import { callCli } from "@/test/support/call-cli";
import { emptyPostgresUrl, lacksPostgres, openStore, temporaryStore } from "@/test/support/database";

const SAMPLES = {
  INTEGER: 1,
  BIGINT: 1n,
  REAL: 0.1,
  TEXT: "é",
  BOOLEAN: true,
  DATETIME: new Date(1234),
  BLOB: Uint8Array.of(0, 1),
};

/** Gives a row to each table that a sync leaves empty, whatever tables there come to be. */
async function fillOtherTables(db) {
  const rows = await allRows(db);
  for (const { name, columns } of TABLES.filter(({ name }) => rows[name].length === 0)) {
    await insertRows(db, name, [
      Object.fromEntries(Object.entries(columns).map(([column, type]) => [column, SAMPLES[type]])),
    ]);
  }
}

describe.skipIf(lacksPostgres())("move-to-postgres", () => {
  test("every row of every table arrives, and syncs go on from there", async () => {
    const repo = shortHistory();
    const source = await storeWith("sqlite", repo.dir);
    await sync(source);
    await fillOtherTables(source.db);
    // The last sync reads these two.
    await source.db.policyVersion.updateMany({ data: { text: "# é\n" } });
    await source.db.policyFile.updateMany({ data: { source: JSON.stringify({ text: "# é\n" }) } });
    const removed = await addRepository(source.db, { url: repo.dir, name: "removed" });
    await removeRepository(source.db, "removed");
    const before = await allRows(source.db);

    const target = await openStore(withEnv(source, { DATABASE_URL: await emptyPostgresUrl() }));
    await publishRuleDocs(target.db);
    expect(await callCli(["move-to-postgres"], target)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("Commit: 3 rows"),
    });
    expect(await allRows(target.db)).toEqual(before);
    expect(await allRows(source.db)).toEqual(before);

    expect(await callCli(["move-to-postgres"], target)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("in use"),
    });
    expect(await allRows(target.db)).toEqual(before);

    // A sync reads these, and their sample rows hold no JSON.
    await target.db.configChange.deleteMany();
    await target.db.suppressionComment.deleteMany();
    repo.commit({ "b.go": BAD_GO });
    expect((await sync(target)).stdout).toBe("sample: scored 1 commit\n");
    expect((await addRepository(target.db, { url: repo.dir, name: "new" })).id).toBeGreaterThan(removed.id);
  });

  test("a move that fails leaves the target empty", async () => {
    const source = await storeWith("sqlite", shortHistory().dir);
    await sync(source);
    const target = await temporaryStore("postgresql");
    await target.db.$executeRaw`ALTER TABLE "Finding" ADD CHECK (false)`;
    expect(await callCli(["move-to-postgres"], { ...target, data: source.data })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("check constraint"),
    });
    expect(await target.db.repository.count()).toBe(0);
  });

  test("it needs both ends", async () => {
    expect(await callCli(["move-to-postgres"], await temporaryStore())).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Set DATABASE_URL"),
    });
    expect(await callCli(["move-to-postgres"], await temporaryStore("postgresql"))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("no SQLite store"),
    });
  });
});
