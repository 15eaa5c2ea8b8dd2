import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import manifest from "@/package.json";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { cleanRows, comparableRows, sync } from "@/test/worker/sync/stores";
import { PROJECT_ROOT, runCli } from "@/test/support/cli";
import { openStore } from "@/test/support/database";
import { temporaryFolder } from "@/test/support/temporary";
import { importHistory } from "./sample-history";

const FIXTURES = path.join(PROJECT_ROOT, "test/fixtures/databases");

test("this release has left a database for later ones", () => {
  expect(readdirSync(FIXTURES), "run `npm run fixture`").toContain(manifest.version);
});

test.each(readdirSync(FIXTURES))(
  "the database of release %s opens, reads the same, and syncs on",
  async (release) => {
    const data = temporaryFolder();
    cpSync(path.join(FIXTURES, release), data, { recursive: true });
    const { stdout, stderr } = await runCli(["export", "sample"], { data });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toMatchObject(
      JSON.parse(readFileSync(path.join(data, "export.json"), "utf8")),
    );

    const store = await openStore({ data });
    expect(await store.db.repository.findMany()).toMatchObject([{ team: "core", everySeconds: 3600 }]);
    expect(await store.db.subscription.findMany()).toMatchObject([
      { email: "reader@example.com", team: "core" },
    ]);
    const weakenings = () => store.db.configChange.findMany({ where: { weakens: true } });
    const weakening = { file: ".golangci.yml", changes: expect.stringContaining("errcheck") };
    const predatesConfigs = ["0.1.0", "0.2.0"].includes(release);
    expect(await weakenings()).toMatchObject(predatesConfigs ? [] : [weakening]);

    const url = importHistory(path.join(temporaryFolder(), "sample"));
    await editRepository(store.db, "sample", { url, team: null });
    await store.db.subscriber.deleteMany();
    await sync(store);
    expect(await comparableRows(store.db)).toEqual(await cleanRows(url));
    expect(await weakenings()).toMatchObject([weakening]);
  },
);
