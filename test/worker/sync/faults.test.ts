/** Each fault ends with the same rows as a run that nothing disturbed. */
import { execFile, execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import fc from "fast-check";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { addRepository, editRepository, removeRepository } from "@/prisma/store/repositories/repositories";
import { callCli } from "@/test/support/call-cli";
import { PROJECT_ROOT } from "@/test/support/cli";
import { describeOnBothDatabases, openStore } from "@/test/support/database";
import { INITDB, startPostgres } from "@/test/support/postgres";
import { isMissing } from "@/test/support/programs";
import { temporaryFolder } from "@/test/support/temporary";
import { serveRepo } from "./git-daemon";
import { BAD_GO, longHistory, shortHistory } from "./histories";
import { rowsOf, withoutIds } from "./stored";
import {
  allRows,
  cleanRows,
  comparableRows,
  isSynced,
  policyFile,
  shownHistory,
  start,
  stateOf,
  storeWith,
  sync,
  withEnv,
} from "./stores";

const long = longHistory();
const OTHER_POLICY = { IDIOMETER_POLICY: policyFile('exclude: ["part3/**"]\n') };
let clean, cleanUnderOtherPolicy;

beforeAll(async () => {
  clean = await cleanRows(long.dir);
  cleanUnderOtherPolicy = await cleanRows(long.dir, OTHER_POLICY);
});

const newestHistory = ({ db }) => db.history.findFirst({ orderBy: { id: "desc" } });

/** Waits until the newest history has gained some commits, and has more to come. */
async function untilMidway(store, { child }, before) {
  for (; child.exitCode === null; await sleep(20)) {
    const [now] = await store.db.$queryRaw`SELECT id, commits FROM "History" ORDER BY id DESC LIMIT 1`;
    if (now?.commits > (Number(now?.id) === before?.id ? before?.commits : 0)) return;
  }
}

/** Kills syncs: in their start-up, and at seeded moments after a write. Gives the commits stored at each death. */
async function killRepeatedly(store, afterEach = async () => undefined) {
  const reached = [];
  for (const [round, delay] of fc.sample(fc.nat(120), { seed: 7, numRuns: 4 }).entries()) {
    const before = await newestHistory(store);
    const run = start(["sync"], store);
    await (round === 0 ? sleep(300) : untilMidway(store, run, before));
    await sleep(round === 1 ? 0 : delay);
    await run.end("SIGKILL");
    reached.push((await newestHistory(store))?.commits ?? 0);
    await afterEach();
  }
  expect(
    reached.some((commits) => commits > 0 && commits < clean.Commit.length),
    `died at ${reached}`,
  ).toBe(true);
  return reached;
}

describeOnBothDatabases("faults", (dialect) => {
  test("kill -9 during a backfill, and then during a rescoring", async () => {
    const store = await storeWith(dialect, long.dir);
    const left = clean.Commit.length - (await killRepeatedly(store)).at(-1);
    const { stdout, stderr } = await sync(store);
    expect(stdout).toContain(left === 0 ? "up to date" : `scored ${left} commit`);
    expect(stderr).not.toContain("waiting");
    expect(await comparableRows(store.db)).toEqual(clean);

    const changed = withEnv(store, OTHER_POLICY);
    await killRepeatedly(changed, async () =>
      expect((await shownHistory(store)).commits).toBe(clean.Commit.length),
    );
    await sync(changed);
    expect(await comparableRows(store.db)).toEqual(cleanUnderOtherPolicy);
  });

  test("kill -9 while a new rule is scored, and then after a force-push", async () => {
    const { dir } = longHistory();
    const store = withEnv(await storeWith(dialect, dir), {
      IDIOMETER_POLICY: policyFile("rules: { gofmt: off, mixed-caps: off }"),
    });
    await sync(store);
    const shownRows = async (each) => withoutIds(await rowsOf(each.db, (await shownHistory(each)).id));
    const staysWhole = async () => expect((await shownHistory(store)).commits).toBe(clean.Commit.length);
    const changed = withEnv(store, { IDIOMETER_POLICY: "" });
    await killRepeatedly(changed, staysWhole);
    await sync(changed);

    const other = longHistory(clean.Commit.length, 100);
    execFileSync("git", ["-C", other.dir, "push", "--quiet", "--force", dir, "main"]);
    await killRepeatedly(changed, staysWhole);
    await sync(changed);
    const fresh = await storeWith("sqlite", dir);
    await sync(fresh);
    expect(await shownRows(store)).toEqual(await shownRows(fresh));
  });

  test("two syncs at once", async () => {
    const remote = Object.assign(await serveRepo(long), { hangs: true });
    const store = await storeWith(dialect, remote.url);
    const first = start(["sync"], store);
    await expect.poll(remote.waiting).toBe(1);
    const second = start(["sync"], store);
    await expect.poll(() => second.output.stderr).toContain("waiting for another sync");
    remote.recover();
    expect(await first.finished).toMatchObject({
      code: 0,
      stdout: `long: scored ${clean.Commit.length} commits\n`,
    });
    expect(await second.finished).toMatchObject({ code: 0, stdout: "long: up to date\n" });
    expect(await comparableRows(store.db)).toEqual(clean);
  });

  test("SIGTERM stops a worker and a sync midway, and nothing counts as a failure", async () => {
    const store = await storeWith(dialect, long.dir);
    const worker = start(["worker"], store);
    await untilMidway(store, worker, null);
    expect((await worker.end("SIGTERM")).code).toBe(0);
    expect(worker.logs().map(({ msg }) => msg)).toEqual(["worker started", "sync stopped", "worker stopped"]);
    const before = await newestHistory(store);
    const run = start(["sync"], store);
    await untilMidway(store, run, before);
    expect(await run.end("SIGTERM")).toMatchObject({ code: 1, stderr: expect.stringContaining("stopped") });
    expect(await stateOf(store)).toMatchObject({ failures: 0, crashes: 0, lastError: null });
    await sync(store);
    expect(await comparableRows(store.db)).toEqual(clean);
  });

  test("Pause stops a sync midway, and Resume goes on from there", async () => {
    const store = await storeWith(dialect, long.dir);
    start(["worker"], store);
    await expect.poll(async () => (await stateOf(store)).phase, { interval: 10 }).toMatch(/fetching|scoring/);
    await editRepository(store.db, "long", { paused: true });
    await expect.poll(() => stateOf(store)).toMatchObject({ phase: "waiting", crashes: 0, lastSyncAt: null });
    expect((await newestHistory(store))?.commits ?? 0).toBeLessThan(clean.Commit.length);
    await editRepository(store.db, "long", { paused: false });
    await expect.poll(() => isSynced(store)).toBe(true);
    expect(await comparableRows(store.db)).toEqual(clean);
  });

  test("a repository removed during its sync leaves nothing", async () => {
    const store = await storeWith(dialect, long.dir);
    const run = start(["sync"], store);
    await untilMidway(store, run, null);
    await removeRepository(store.db, "long");
    expect(await run.finished).toMatchObject({ code: 0, stdout: "long: removed during its sync\n" });
    const filled = Object.entries(await allRows(store.db)).filter(([, rows]) => rows.length > 0);
    expect(filled.map(([table]) => table)).toEqual(["LinterDoc", "RuleDoc"]);
    expect(readdirSync(path.join(store.data, "clones"))).toEqual([]);
    await addRepository(store.db, { url: long.dir });
    await sync(store);
    expect(await comparableRows(store.db)).toEqual(clean);
  });

  test("a remote that hangs, vanishes, is emptied, and renames its default branch", async () => {
    const repo = shortHistory();
    const remote = await serveRepo(repo);
    const store = await storeWith(dialect, remote.url);
    await sync(store);
    const { Commit, Finding } = await allRows(store.db);
    const expectFailure = async (cause, env = {}) => {
      expect(await callCli(["sync"], withEnv(store, env))).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(cause),
      });
      expect((await stateOf(store)).lastError).toMatch(cause);
      expect(await allRows(store.db)).toMatchObject({ Commit, Finding });
    };

    remote.hangs = true;
    await expectFailure(/timed out after 1 second/, { IDIOMETER_FETCH_TIMEOUT: "1s" });
    remote.recover();
    renameSync(repo.gitDir, `${repo.dir}-away`);
    await expectFailure(/no repository was found/);
    repo.git("init");
    await expectFailure(/no commits any more/);
    expect((await stateOf(store)).failures).toBe(3);
    rmSync(repo.gitDir, { recursive: true });
    renameSync(`${repo.dir}-away`, repo.gitDir);

    repo.git("branch", "--move", "trunk");
    repo.commit({ "b.go": BAD_GO });
    expect((await sync(store)).stdout).toBe("sample: scored 1 commit\n");
    expect((await stateOf(store)).trackedBranch).toBe("trunk");
    expect(await comparableRows(store.db)).toEqual(await cleanRows(repo.dir));
  });

  test("a deleted clone, and a corrupt one", async () => {
    const repo = shortHistory();
    const store = await storeWith(dialect, (await serveRepo(repo)).url);
    const packs = path.join(store.data, "clones/1.git/objects/pack");
    await sync(store);
    rmSync(path.join(store.data, "clones"), { recursive: true });
    repo.commit({ "b.go": BAD_GO });
    expect((await sync(store)).stdout).toBe("sample: scored 1 commit\n");

    for (const file of readdirSync(packs)
      .filter((name) => name.endsWith(".pack"))
      .map((name) => path.join(packs, name))) {
      const { size } = statSync(file);
      rmSync(file);
      writeFileSync(file, Buffer.alloc(size, "x"));
    }
    repo.commit({ "c.go": null });
    expect((await sync(store)).stdout).toBe("sample: scored 1 commit\n");
    expect(await comparableRows(store.db)).toEqual(await cleanRows(repo.dir));
  });
});

test.each([0.1, 0.8])("a clone that rots unseen, %d of the way through its pack", async (place) => {
  const repo = shortHistory();
  const store = await storeWith("sqlite", (await serveRepo(repo)).url);
  await sync(store);
  const packs = path.join(store.data, "clones/1.git/objects/pack");
  const pack = path.join(
    packs,
    readdirSync(packs).find((name) => name.endsWith(".pack")),
  );
  const bytes = readFileSync(pack);
  const rotten = path.join(store.data, "rotten");
  writeFileSync(
    rotten,
    bytes.fill(0xff, Math.floor(bytes.length * place), Math.floor(bytes.length * (place + 0.15))),
  );
  // With its size and time as they were, only reading it shows the damage.
  execFileSync("touch", ["-r", pack, rotten]);
  renameSync(rotten, pack);
  await sync(withEnv(store, OTHER_POLICY));
  expect(await comparableRows(store.db)).toEqual(await cleanRows(repo.dir, OTHER_POLICY));
});

test("a full disk, under the clone and then under the database", async () => {
  const store = await storeWith("sqlite", (await serveRepo(long)).url);
  await store.db.$disconnect();
  // A limit on the size of files makes writes fail as a full disk does, and needs no privilege.
  const syncWithin = (kilobytes) =>
    promisify(execFile)(
      "bash",
      [
        "-c",
        `ulimit -f ${kilobytes}; exec "$@"`,
        "-",
        process.execPath,
        path.join(PROJECT_ROOT, "dist/main.js"),
        "sync",
      ],
      {
        env: { PATH: process.env.PATH, IDIOMETER_DATA: store.data },
      },
    );
  await expect(syncWithin(64)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Cannot fetch"),
  });
  expect(existsSync(path.join(store.data, "clones/1.git"))).toBe(false);
  await expect(syncWithin(1000)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/database failed.*disk full/),
  });
  await sync(store);
  expect(await comparableRows(store.db)).toEqual(clean);
});

test.skipIf(isMissing("PostgreSQL's initdb", INITDB))(
  "PostgreSQL restarts in the middle of a job",
  async () => {
    const server = await startPostgres();
    onTestFinished(server.stop);
    const store = await openStore({ data: temporaryFolder(), env: { DATABASE_URL: server.url } });
    await addRepository(store.db, { url: long.dir });

    const run = start(["sync"], store);
    await untilMidway(store, run, null);
    await server.crash();
    expect(await run.finished).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^long: .*database/m),
    });
    await server.start();

    const before = await newestHistory(store);
    const worker = start(["worker"], store);
    await untilMidway(store, worker, before);
    await server.crash();
    await expect
      .poll(() => worker.logs().map(({ msg }) => msg))
      .toContain("a job failed, and will be tried again");
    await server.start();
    await expect.poll(() => isSynced(store)).toBe(true);
    expect((await worker.end("SIGTERM")).code).toBe(0);
    expect(await comparableRows(store.db)).toEqual(clean);
  },
);
