import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  addRepository,
  editRepository,
  getRepository,
  listRepositories,
  removeRepository,
  requestSync,
  trackRepository,
} from "@/prisma/store/repositories/repositories";
import { checkName, formatInterval, nameFrom, parseInterval } from "@/prisma/store/repositories/fields";
import { describeOnBothDatabases, temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";

const url = "https://git.invalid/acme/api";
const SHARED_SERVER = { remoteOnly: true, hosts: [] };

describe("what a user types", () => {
  test.each([
    ["15m", 900],
    ["1h30m", 5400],
    [" 2 Hours ", 7200],
    ["1.5d", 129_600],
    ["1h 5s", 3605],
  ])("the interval %j is %i seconds", (text, seconds) => expect(parseInterval(text)).toBe(seconds));

  test.each(["15", "soon", "0m", "-5m", "10ms", "2y", "1h30", "1.2.3m", "5 parsecs"])(
    "%j is no interval",
    (text) => {
      expect(() => parseInterval(text)).toThrow(JSON.stringify(text));
    },
  );

  test("an interval reads back as it is shown", () => {
    const holds = (seconds) => parseInterval(formatInterval(seconds)) === seconds;
    fc.assert(fc.property(fc.integer({ min: 1, max: 365 * 86_400 }), holds), { seed: 1 });
  });

  test("any folder gives a valid name", () => {
    expect(nameFrom("Café au lait!")).toBe("Cafe-au-lait");
    const holds = (text) => checkName(nameFrom(text)) === nameFrom(text);
    fc.assert(fc.property(fc.string({ unit: "binary", maxLength: 300 }), holds), { seed: 1 });
  });
});

describeOnBothDatabases("repositories", (dialect) => {
  test("a taken name gains the owner, and then a number", async () => {
    const db = await temporaryDatabase(dialect);
    await addRepository(db, { url });
    await addRepository(db, { url: "git.invalid/other/API" });
    await addRepository(db, { url: "git@mirror.invalid:other/api.git" });
    expect((await listRepositories(db)).map(({ name }) => name)).toEqual(["api", "other-API", "other-api-2"]);
  });

  test("a URL is tracked once, unless the branch or the name differs", async () => {
    const db = await temporaryDatabase(dialect);
    const tries = await Promise.all([url, url, `${url}.git`].map((url) => trackRepository(db, { url })));
    expect(tries.filter(({ isNew }) => isNew)).toHaveLength(1);
    await expect(addRepository(db, { url })).rejects.toThrow('already tracked, as "api"');
    await addRepository(db, { url, branch: "v2" });
    await addRepository(db, { url, name: "again" });
    expect(await db.repository.count()).toBe(3);
  });

  test("a bad field is named, and nothing is stored", async () => {
    const db = await temporaryDatabase(dialect);
    const before = await addRepository(db, { url });
    await addRepository(db, { url, name: "taken" });
    const bad = {
      name: ["a/b", "..", "-x", "a b", "x".repeat(101), "TAKEN"],
      branch: ["--upload-pack=x", "a..b"],
      team: ["a\nb", ".."],
      every: ["15"],
      url: ["", "-x", "/no/such/folder", "https://me:secret@git.invalid/a/b"],
    };
    for (const [field, values] of Object.entries(bad)) {
      for (const value of values) {
        await expect(addRepository(db, { url: `${url}2`, [field]: value })).rejects.toMatchObject({ field });
        await expect(editRepository(db, "api", { [field]: value })).rejects.toMatchObject({ field });
      }
    }
    expect(await listRepositories(db)).toEqual([before, expect.objectContaining({ name: "taken" })]);
  });

  test("a shared server refuses a new local path, but edits a repository that has one", async () => {
    const db = await temporaryDatabase(dialect);
    const { dir } = createGitRepo();
    await expect(addRepository(db, { url: dir }, SHARED_SERVER)).rejects.toThrow("no local paths");
    await addRepository(db, { url: dir });
    expect(await editRepository(db, "sample", { url: dir, team: " Core " }, SHARED_SERVER)).toMatchObject({
      team: "Core",
    });
    await expect(editRepository(db, "sample", { url: createGitRepo().dir }, SHARED_SERVER)).rejects.toThrow(
      "no local paths",
    );
  });

  test("edits move the next sync as they should", async () => {
    const db = await temporaryDatabase(dialect);
    await addRepository(db, { url, team: "core", every: "1d" });
    const lastSyncAt = new Date();
    const later = (hours) => new Date(lastSyncAt.getTime() + hours * 3_600_000);
    await db.repository.updateMany({ data: { lastSyncAt, nextSyncAt: later(24) } });
    expect(await editRepository(db, "api", { team: "", branch: "" })).toMatchObject({
      team: null,
      nextSyncAt: later(24),
    });
    expect((await editRepository(db, "api", { every: "2h" })).nextSyncAt).toEqual(later(2));
    expect((await editRepository(db, "api", { branch: "v2" })).nextSyncAt <= new Date()).toBe(true);
    await db.repository.updateMany({ data: { phase: "scoring" } });
    expect((await editRepository(db, "api", { paused: true })).phase).toBe("waiting");
    await expect(requestSync(db, "api")).rejects.toThrow("paused");
  });

  test("removing takes the history too, and a near miss gets a hint", async () => {
    const db = await temporaryDatabase(dialect);
    const { id } = await addRepository(db, { url });
    await db.history.create({
      data: { repositoryId: id, fingerprint: "", policy: "", tags: { create: { name: "v1", seq: 0 } } },
    });
    await expect(removeRepository(db, "apy")).rejects.toThrow('Did you mean "api"?');
    await removeRepository(db, "api");
    expect(await db.tag.count()).toBe(0);
    await expect(getRepository(db, "api")).rejects.toThrow(/no repository named "api"\.$/);
    expect((await addRepository(db, { url })).id).toBeGreaterThan(id);
  });
});
