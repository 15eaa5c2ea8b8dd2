import { expect, test } from "vitest";
import { insertRows, upsertRows } from "@/prisma/store/bulk";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";

describeOnBothDatabases("writing rows in bulk", (dialect) => {
  async function withHistory() {
    const db = await temporaryDatabase(dialect);
    const histories = { create: { fingerprint: "", policy: "" } };
    await db.repository.create({ data: { name: "a", url: "/a", histories } });
    return db;
  }

  test("every type reads back as it was written", async () => {
    const db = await withHistory();
    const data = Uint8Array.of(9, 0, 255, 1).subarray(1);
    const repository = { name: "007", url: '["x"]', paused: true, diskBytes: 2 ** 53 - 1, team: null };
    const lastSyncAt = new Date("2026-03-01T10:20:30.456Z");
    await insertRows(db, "Repository", [{ ...repository, lastSyncAt }]);
    await insertRows(db, "FileAnalysis", [{ historyId: 1, fileId: 1, data }]);
    expect(await db.repository.findFirst({ where: { lastSyncAt, paused: true } })).toMatchObject({
      ...repository,
      lastSyncAt,
      everySeconds: 900,
    });
    expect([...(await db.fileAnalysis.findFirstOrThrow()).data]).toEqual([0, 255, 1]);
  });

  test("an upsert overwrites by key, across several statements", async () => {
    const db = await withHistory();
    const tags = (count, seq) =>
      Array.from({ length: count }, (_, i) => ({ historyId: 1, name: `v${i}`, seq }));
    await insertRows(db, "Tag", tags(2500, 1));
    await upsertRows(db, "Tag", tags(4500, 2));
    expect(await db.tag.groupBy({ by: "seq", _count: true })).toEqual([{ seq: 2, _count: 4500 }]);
    await expect(insertRows(db, "Tag", tags(1, 3))).rejects.toThrow(/unique/i);
  });

  test("NUL and lone surrogates become U+FFFD, in bulk and in ordinary queries", async () => {
    const db = await withHistory();
    const text = "a\0b\ud800c😀\\u0000";
    await insertRows(db, "Tag", [{ historyId: 1, name: text, seq: 0 }]);
    await db.$transaction((tx) => tx.repository.updateMany({ data: { lastError: text } }));
    expect((await db.tag.findFirstOrThrow({ where: { name: text } })).name).toBe("a\uFFFDb\uFFFDc😀\\u0000");
    expect((await db.repository.findFirstOrThrow()).lastError).toBe("a\uFFFDb\uFFFDc😀\\u0000");
  });

  test("a failed transaction takes back its own rows and no others", async () => {
    const db = await withHistory();
    let outside;
    const failing = db.$transaction(async (tx) => {
      await insertRows(tx, "Tag", [{ historyId: 1, name: "inside", seq: 0 }]);
      expect(await db.tag.count()).toBe(0);
      outside = insertRows(db, "Tag", [{ historyId: 1, name: "outside", seq: 0 }]);
      await tx.tag.count();
      throw new Error("given up");
    });
    await expect(failing).rejects.toThrow("given up");
    await outside;
    expect((await db.tag.findMany()).map((tag) => tag.name)).toEqual(["outside"]);
  });
});
