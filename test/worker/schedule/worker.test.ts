import { readdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pino } from "pino";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openLocks } from "@/prisma/store/locks";
import { openQueue } from "@/prisma/store/queue";
import {
  addRepository,
  editRepository,
  removeRepository,
  requestSync,
} from "@/prisma/store/repositories/repositories";
import { runSchedule } from "@/worker/schedule/schedule";
import { retryMs } from "@/worker/sync/failures";
import { readOrgConfig } from "@/worker/sync/org-config";
import { ThreadMonitor } from "@/worker/watchdog/monitor";
import {
  describeOnBothDatabases,
  lacksPostgres,
  temporaryDatabase,
  temporaryStore,
} from "@/test/support/database";
import { temporaryFolder } from "@/test/support/temporary";
import { serveRepo } from "@/test/worker/sync/git-daemon";
import { BAD_GO, longHistory, shortHistory } from "@/test/worker/sync/histories";
import { rowsOf, withoutIds } from "@/test/worker/sync/stored";
import {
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
} from "@/test/worker/sync/stores";

const finishes = (worker) => worker.logs().filter(({ msg }) => msg === "sync finished");

const QUICK = { syncsMs: 50, policyMs: 50, sweepMs: 50 };

/** A worker in this process, which looks for work far more often than a real one. */
async function startHere(store, pace = {}) {
  for (const [name, value] of Object.entries({ ...store.env, IDIOMETER_DATA: store.data }))
    vi.stubEnv(name, value);
  const lines = [];
  const log = pino(
    { formatters: { level: (level) => ({ level }) } },
    { write: (line) => lines.push(JSON.parse(line)) },
  );
  const stop = new AbortController();
  const [locks, orgConfig] = [await openLocks(store.db), await readOrgConfig(store.db)];
  const context = { db: store.db, locks, orgConfig, log, signal: stop.signal, monitor: new ThreadMonitor() };
  const running = runSchedule(context, { ...QUICK, ...pace }).finally(() => locks.close());
  const end = () => (stop.abort(), running);
  onTestFinished(() => end().finally(() => vi.unstubAllEnvs()));
  return { logs: () => lines, end };
}

test("the wait after a failure doubles, up to an hour", () => {
  expect([1, 2, 3, 8, 2000].map((failures) => retryMs(failures, 900) / 1000)).toEqual([
    30, 60, 120, 3600, 3600,
  ]);
  expect(retryMs(2, 5)).toBe(10_000);
});

describeOnBothDatabases("the worker", (dialect) => {
  test("it syncs on schedule, retries a failure, skips the paused and sweeps the removed", async () => {
    const repo = shortHistory();
    const store = await storeWith(dialect, repo.dir, { every: "1s" });
    await addRepository(store.db, { url: repo.dir, name: "paused", paused: true });
    renameSync(repo.dir, `${repo.dir}-away`);
    const worker = await startHere(store);
    await expect.poll(async () => (await stateOf(store, "sample")).failures).toBeGreaterThan(1);
    renameSync(`${repo.dir}-away`, repo.dir);
    await expect.poll(() => isSynced(store, "sample")).toBe(true);
    const head = repo.commit({ "b.go": BAD_GO });
    await expect.poll(() => shownHistory(store, "sample")).toMatchObject({ headSha: head });
    expect(await shownHistory(store, "paused")).toBeNull();

    await removeRepository(store.db, "sample");
    await expect.poll(() => readdirSync(path.join(store.data, "clones"))).toEqual([]);
    await worker.end();
    expect(worker.logs()).toContainEqual(
      expect.objectContaining({
        level: "error",
        msg: "sync failed",
        repository: "sample",
        error: expect.stringContaining("does not exist"),
      }),
    );
  });

  test("it notices a new release and a changed policy, and outlasts a broken one", async () => {
    const repo = shortHistory();
    const env = { IDIOMETER_POLICY: policyFile("packs: [effective-go]\n") };
    const store = withEnv(await storeWith(dialect, repo.dir, { every: "1d" }), env);
    await sync(store);
    await store.db.repository.updateMany({ data: { policyHash: "an earlier release" } });
    const worker = await startHere(store);
    await expect.poll(() => finishes(worker)).toHaveLength(1);

    writeFileSync(env.IDIOMETER_POLICY, "packs: [effective-og]\n");
    await expect.poll(() => JSON.stringify(worker.logs())).toContain("effective-og");
    await requestSync(store.db, "sample");
    await expect.poll(() => finishes(worker)).toHaveLength(2);

    writeFileSync(env.IDIOMETER_POLICY, "packs: [effective-go, go-advice]\n");
    await expect.poll(() => finishes(worker)).toHaveLength(3);
    await worker.end();
    // Rules that stay keep their rows, so the ids are not those of a clean run.
    const scored = async (of) => withoutIds(await rowsOf(of.db, (await shownHistory(of)).id));
    const clean = withEnv(await storeWith("sqlite", repo.dir), env);
    await sync(clean);
    expect(await scored(store)).toEqual(await scored(clean));
  });

  test("remotes that hang hold up nobody, and a request made meanwhile is not lost", async () => {
    const repo = shortHistory();
    const remote = Object.assign(await serveRepo(repo), { hangs: true });
    const store = await temporaryStore(dialect);
    for (const name of ["asked", "edited", "removed"])
      await addRepository(store.db, { url: remote.url, name });
    await addRepository(store.db, { url: repo.dir, name: "healthy" });
    const worker = await startHere(store);
    await expect.poll(() => isSynced(store, "healthy")).toBe(true);
    await expect.poll(remote.waiting).toBe(3);

    await removeRepository(store.db, "removed");
    await editRepository(store.db, "edited", { url: shortHistory("moved").dir });
    await expect.poll(() => isSynced(store, "edited")).toBe(true);
    await requestSync(store.db, "asked");
    remote.recover();
    const scoredOfAsked = () =>
      finishes(worker)
        .filter(({ repository }) => repository === "asked")
        .map(({ scored }) => scored);
    await expect.poll(scoredOfAsked).toEqual([3, 0]);
  });

  test("a backfill gives way to a small repository, and its slices add up to a clean run", async () => {
    const large = longHistory(250);
    const store = await storeWith(dialect, large.dir);
    await addRepository(store.db, { url: shortHistory("small").dir });
    // A slice of no length scores one commit.
    const slow = await startHere(store, { firstMs: 0, backfillMs: 0 });
    await expect.poll(() => isSynced(store, "small")).toBe(true);
    await expect.poll(async () => (await shownHistory(store, "long")).commits).toBeGreaterThan(2);
    await slow.end();
    expect(await stateOf(store, "long")).toMatchObject({ phase: "scoring", progressTotal: 250 });

    const worker = await startHere(store, { firstMs: 0 });
    await expect.poll(() => isSynced(store, "long")).toBe(true);
    await worker.end();
    await removeRepository(store.db, "small");
    expect(await comparableRows(store.db)).toEqual(await cleanRows(large.dir));
  });
});

test("a config that is not followed is logged once", async () => {
  const repo = shortHistory();
  repo.commit({ ".golangci.yml": 'version: "2"\n' });
  const store = await storeWith("sqlite", repo.dir);
  const worker = await startHere(store);
  await expect.poll(() => finishes(worker)).toHaveLength(1);
  await requestSync(store.db, "sample");
  await expect.poll(() => finishes(worker)).toHaveLength(2);
  expect(worker.logs().filter(({ advice }) => advice)).toMatchObject([{ repository: "sample" }]);
});

test("a repository that keeps killing the worker is put off, like any that fails", async () => {
  const store = await storeWith("sqlite", shortHistory().dir);
  await store.db.repository.updateMany({ data: { crashes: 5, phase: "scoring" } });
  await startHere(store);
  await expect
    .poll(() => stateOf(store))
    .toMatchObject({ lastError: expect.stringContaining("died"), failures: 1, crashes: 0 });
});

describe.skipIf(lacksPostgres())("workers that share only PostgreSQL", () => {
  const elsewhere = (store) => ({ ...store, data: temporaryFolder() });

  test("each repository is synced by one of them", async () => {
    const store = await temporaryStore("postgresql");
    const workers = [1, 2, 3].map(() => start(["worker"], elsewhere(store)));
    await expect.poll(() => workers.every((worker) => worker.logs().length > 0)).toBe(true);
    const { dir } = shortHistory();
    const names = ["a", "b", "c", "d", "e", "f"];
    for (const name of names) await addRepository(store.db, { url: dir, name });
    await expect
      .poll(() =>
        workers
          .flatMap(finishes)
          .map(({ repository }) => repository)
          .sort(),
      )
      .toEqual(names);
    await Promise.all(workers.map((worker) => worker.end("SIGTERM")));
    // On a busy machine a sync takes several turns.
    const turns = workers.flatMap((worker) => worker.logs()).filter(({ scored }) => scored !== undefined);
    const scoredOf = (name) =>
      turns.reduce((sum, { repository, scored }) => sum + (repository === name ? scored : 0), 0);
    expect(names.map(scoredOf)).toEqual(names.map(() => 3));
    expect(workers.flatMap(finishes)).toHaveLength(names.length);
  });

  test("a dead worker's job is taken over by one that has no clone", async () => {
    const long = longHistory();
    const store = await storeWith("postgresql", (await serveRepo(long)).url);
    const first = start(["worker"], store);
    await expect
      .poll(async () => (await shownHistory(store))?.commits ?? 0, { interval: 20 })
      .toBeGreaterThan(0);
    await first.end("SIGKILL");
    expect(await isSynced(store)).toBe(false);
    start(["worker"], elsewhere(store));
    await expect.poll(() => isSynced(store)).toBe(true);
    expect(await comparableRows(store.db)).toEqual(await cleanRows(long.dir));
  });

  test("the queue holds a job once, in order, and can hold it again once it is taken", async () => {
    const queue = await openQueue(await temporaryDatabase("postgresql"), ["sync"], pino({ enabled: false }));
    onTestFinished(queue.close);
    await queue.add("sync", [2, 1]);
    await queue.add("sync", [1, 2]);
    const [first, second, third] = [
      await queue.take("sync"),
      await queue.take("sync"),
      await queue.take("sync"),
    ];
    expect([first, second, third]).toEqual([2, 1, undefined]);
    await queue.add("sync", [1]);
    await expect.poll(() => queue.take("sync")).toBe(1);
  });
});
