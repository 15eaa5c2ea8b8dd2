import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { addRepository, editRepository } from "@/prisma/store/repositories/repositories";
import { healthReport } from "@/reports/teams/report";
import { CATALOGUE } from "@/rules/catalogue";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { quickenTimeLimit } from "@/test/support/quick-limits";
import { ask } from "@/test/support/queries";
import { temporaryFolder } from "@/test/support/temporary";
import { BAD_GO, GOOD_GO, shortHistory } from "./histories";
import {
  cleanRows,
  comparableRows,
  policyFile,
  shownHistory,
  stateOf,
  storeWith,
  sync,
  withEnv,
} from "./stores";

describeOnBothDatabases("sync", (dialect) => {
  test("it scores only what is new, and follows a force-push", async () => {
    const repo = shortHistory();
    const store = await storeWith(dialect, repo.dir, { every: "1h" });
    expect(await sync(store)).toMatchObject({
      stdout: "sample: scored 3 commits\n",
      stderr: expect.stringContaining("3/3 commits"),
    });
    const state = await stateOf(store);
    expect(state).toMatchObject({ phase: "idle", trackedBranch: "main", condition: null, crashes: 0 });
    expect(state.diskBytes).toBeGreaterThan(0);
    expect(Math.round((state.nextSyncAt - state.lastSyncAt) / 60_000)).toBe(60);
    expect(await store.db.ruleDoc.count()).toBe(CATALOGUE.size);
    expect(await sync(store)).toEqual({ code: 0, stdout: "sample: up to date\n", stderr: "" });

    repo.commit({ "b.go": BAD_GO });
    expect((await sync(store)).stdout).toBe("sample: scored 1 commit\n");
    const dropped = "sample: dropped 1 commit that the branch no longer has";
    repo.git("reset", "--hard", "HEAD~");
    expect((await sync(store)).stdout).toBe(`${dropped}\n`);
    repo.git("reset", "--hard", "HEAD~");
    repo.commit({ "d.go": BAD_GO.replace("Bad", "Other") });
    expect((await sync(store)).stdout).toBe(`${dropped}, and scored 1 commit\n`);
    expect(await comparableRows(store.db)).toEqual(await cleanRows(repo.dir));

    await callCli(["remove", "sample"], store);
    expect(readdirSync(path.join(store.data, "clones"))).toEqual([]);
    expect(existsSync(path.join(repo.dir, "a.go"))).toBe(true);
  });

  test("each repository says what it is, and a failing one holds up no other", async () => {
    const store = await temporaryStore(dialect);
    const [empty, prose, gone, whole] = [
      createGitRepo("empty"),
      createGitRepo("prose"),
      shortHistory("gone"),
      shortHistory("whole"),
    ];
    prose.commit({ "README.md": "Words.\n", "vendor/x/x.go": GOOD_GO });
    const shallow = path.join(temporaryFolder(), "shallow");
    whole.git("clone", "--depth=1", `file://${whole.dir}`, shallow);
    for (const url of [empty.dir, prose.dir, gone.dir, shallow, whole.dir])
      await addRepository(store.db, { url });
    await addRepository(store.db, { url: whole.dir, name: "branchless", branch: "nope" });
    await addRepository(store.db, { url: whole.dir, name: "paused", paused: true });
    rmSync(gone.dir, { recursive: true });

    const { code, stdout, stderr } = await callCli(["sync"], store);
    expect(code).toBe(1);
    expect(stdout.trim().split("\n").sort()).toEqual([
      expect.stringMatching(/^empty: .*no commits/),
      expect.stringMatching(/^prose: .*no Go files/),
      expect.stringMatching(/^shallow: scored 1 commit .*shallow clone/),
      "whole: scored 3 commits",
    ]);
    expect(stderr).toMatch(/^gone: .*does not exist/m);
    expect(stderr).toMatch(/^branchless: .*nope/m);
    expect(await stateOf(store, "gone")).toMatchObject({ failures: 1, lastSyncAt: null, phase: "idle" });
    expect((await callCli(["list"], store)).stdout).toMatch(/^gone .* failed [^]*^gone: .*does not exist/m);

    empty.commit({ "a.go": GOOD_GO });
    await sync(store, "empty", "paused");
    expect((await stateOf(store, "empty")).condition).toBeNull();
    expect((await shownHistory(store, "paused")).commits).toBe(3);
  });

  test("NUL and invalid UTF-8 stop nothing, and are stored alike", async () => {
    const repo = shortHistory();
    repo.commit({ 'odd "é".go': Buffer.from("package a\n\n// \xff\xfe\nfunc Odd_Name() {}\n", "latin1") });
    repo.commit({
      "nul.go": "package a\n\nfunc Nul_Name() {} // \0\n",
      ".idiometer.yaml": "a\0b: 1\n",
      CODEOWNERS: "* @acme/\0core\n",
    });
    const store = await storeWith(dialect, repo.dir);
    expect((await sync(store)).stdout).toBe("sample: scored 5 commits\n");
    expect(await comparableRows(store.db)).toEqual(await cleanRows(repo.dir));
  });
});

test("with no new commit, a sync still takes up a tag, a team, and a date that has come", async () => {
  const repo = shortHistory();
  const store = await storeWith("sqlite", repo.dir);
  await sync(store);
  repo.git("tag", "v1");
  await sync(store);
  expect(await store.db.tag.findMany()).toMatchObject([{ name: "v1", seq: 2 }]);
  await editRepository(store.db, "sample", { team: "core" });
  await sync(store);
  expect((await healthReport(store.db, ask())).teams).toMatchObject([{ name: "core" }]);

  const soon = Math.ceil(Date.now() / 1000 + 2) * 1000;
  const sha = repo.commit({}, { date: new Date(soon) });
  await sync(store);
  await expect.poll(Date.now).toBeGreaterThan(soon);
  await sync(store);
  expect((await store.db.commit.findFirst({ where: { sha } })).time).toBe(soon);
});

test("a config that is not followed is mentioned, and following it is something new", async () => {
  const repo = shortHistory();
  repo.commit({ ".golangci.yml": 'version: "2"\nlinters:\n  exclusions:\n    paths: [c.go]\n' });
  const store = await storeWith("sqlite", repo.dir);
  for (let times = 0; times < 2; times++)
    expect((await sync(store)).stderr).toMatch(/not followed.*--golangci/);
  const edited = await editRepository(store.db, "sample", { golangci: true });
  expect(edited.nextSyncAt.getTime()).toBeLessThanOrEqual(Date.now());
  expect((await sync(store)).stderr).not.toContain("not followed");
  expect(JSON.parse((await stateOf(store)).golangciStatus).follows).toBe("repository");
});

test("unresolved calls are counted once a typed linter is followed, and not at every sync", async () => {
  const repo = shortHistory();
  const store = await storeWith("sqlite", repo.dir);
  await editRepository(store.db, "sample", { golangci: true });
  const callsAfter = async (files) => {
    const commit = repo.commit(files);
    await sync(store);
    return { commit, calls: JSON.parse((await stateOf(store)).golangciStatus).calls };
  };
  const config = (linter) => `version: "2"\nlinters: { default: none, enable: [${linter}] }\n`;
  const code = (calls) =>
    `package q\n\nimport "example.com/queue"\n\nfunc f() {\n${"\tqueue.Stop()\n".repeat(calls)}}\n`;
  expect((await callsAfter({ ".golangci.yml": config("lll"), "q/q.go": code(2) })).calls).toBeNull();
  const { commit, calls } = await callsAfter({ ".golangci.yml": config("errcheck") });
  expect(calls).toMatchObject({ unresolved: 2, commit });
  expect((await callsAfter({ "q/q.go": code(3) })).calls).toEqual(calls);
});

const ruleIds = async (store) => JSON.parse((await shownHistory(store)).policy).rules.map(({ id }) => id);
const only = (rule) => `packs: []\nrules:\n  ${rule}: on\n`;
const ENDLESS =
  'packs: []\ncustom:\n  - id: endless\n    summary: Never ends.\n    avoid: { name: "^(a+)+$" }\n';
const TRAP = `package a\n\nvar ${"a".repeat(60)}b = 1\n`;

test("a broken policy keeps the last good one, and says where it is broken", async () => {
  const repo = shortHistory();
  repo.commit({ ".idiometer.yaml": only("mixed-caps") });
  const store = await storeWith("sqlite", repo.dir);
  await sync(store);
  repo.commit({ ".idiometer.yaml": only("mixed-cap") });
  expect((await sync(store)).stderr).toMatch(/\.idiometer\.yaml:3:.*mixed-caps/);
  expect((await stateOf(store)).policyError).toMatch(/^\.idiometer\.yaml:3:/);
  expect([await ruleIds(store), (await shownHistory(store)).commits]).toEqual([["mixed-caps"], 5]);

  repo.commit({ ".idiometer.yaml": null });
  await sync(withEnv(store, { IDIOMETER_POLICY: policyFile(only("gofmt")) }));
  expect(await stateOf(store)).toMatchObject({ policyError: null, goodPolicy: null });
  expect(await ruleIds(store)).toEqual(["gofmt"]);
});

test("a pattern that never ends is a fault of its policy, and is not run twice", async () => {
  quickenTimeLimit();
  const repo = shortHistory();
  repo.commit({ ".idiometer.yaml": only("mixed-caps"), "trap.go": TRAP });
  const store = await storeWith("sqlite", repo.dir);
  await sync(store);
  repo.commit({ ".idiometer.yaml": ENDLESS });
  await sync(store);
  expect(await stateOf(store)).toMatchObject({
    policyError: expect.stringContaining("endless"),
    goodPolicy: only("mixed-caps"),
  });
  expect([await ruleIds(store), (await shownHistory(store)).commits]).toEqual([["mixed-caps"], 5]);

  const historiesBegun = () => store.db.$queryRaw`SELECT seq FROM sqlite_sequence WHERE name = 'History'`;
  const before = await historiesBegun();
  repo.commit({ "b.go": BAD_GO });
  expect((await sync(store)).stderr).toContain("endless");
  expect(await historiesBegun()).toEqual(before);
  expect(await store.db.history.count()).toBe(1);
});

test.each([
  [{ IDIOMETER_POLICY: "/no/such/policy.yaml" }, "IDIOMETER_POLICY"],
  [{ IDIOMETER_POLICY: policyFile("pakcs: []") }, "policy.yaml:1:"],
  [{ IDIOMETER_FETCH_TIMEOUT: "soon" }, "IDIOMETER_FETCH_TIMEOUT"],
])("the wrong setting %j stops sync and worker with 2", async (env, cause) => {
  for (const command of ["sync", "worker"]) {
    expect(await runCli([command], { env, data: temporaryFolder() })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  }
});
