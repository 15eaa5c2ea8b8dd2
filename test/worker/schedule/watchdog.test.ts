import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { findProgram } from "@/test/support/programs";
import { temporaryFolder } from "@/test/support/temporary";
import { shortHistory } from "@/test/worker/sync/histories";
import { isSynced, start, stateOf, withEnv } from "@/test/worker/sync/stores";

/** Has the worker run some code, by default a pattern that never ends, inside the sync of the repository "frozen". */
function freezing(code = `/^(a+)+$/.test("a".repeat(60) + "b");`) {
  const folder = temporaryFolder();
  const [preload, marker] = [path.join(folder, "freeze.cjs"), path.join(folder, "frozen")];
  writeFileSync(
    preload,
    `const { stringify } = JSON;
    JSON.stringify = (value, ...rest) => {
      if (Array.isArray(value) && value.some((item) => typeof item === "string" && item.endsWith("/frozen"))) {
        require("node:fs").writeFileSync(${JSON.stringify(marker)}, "");
        ${code}
      }
      return stringify(value, ...rest);
    };`,
  );
  return { env: { NODE_OPTIONS: `--require ${preload}` }, hasFrozen: () => existsSync(marker) };
}

/** A git that never lists the commits of the first repository's clone, until the worker lets go of it. */
function hangingGit() {
  const folder = temporaryFolder();
  const hang = `case "$*" in "-C "*/1.git" "*) while sleep 0.2; do printf . >&2 || exit; done;; esac`;
  writeFileSync(path.join(folder, "git"), `#!/bin/sh\n${hang}\nexec ${findProgram(["git"])} "$@"\n`, {
    mode: 0o755,
  });
  return { PATH: `${folder}${path.delimiter}${process.env.PATH}` };
}

async function storeOfTwo(dialect, env) {
  const store = await temporaryStore(dialect);
  for (const name of ["frozen", "healthy"]) await addRepository(store.db, { url: shortHistory(name).dir });
  return withEnv(store, env);
}

async function expectEnded(store, args: string[]) {
  const worker = start(args, withEnv(store, { IDIOMETER_STALL_TIMEOUT: "5s" }));
  const error = expect.stringContaining("no progress for 5 seconds");
  await expect.poll(worker.logs).toContainEqual(expect.objectContaining({ repository: "frozen", error }));
  const frozen = await stateOf(store, "frozen");
  expect(frozen).toMatchObject({ phase: "idle", failures: 1, lastError: error });
  expect(frozen.nextSyncAt.getTime()).toBeGreaterThan(Date.now() + 50 * 60_000);
  await addRepository(store.db, { url: shortHistory("later").dir });
  await expect.poll(async () => (await isSynced(store, "healthy")) && isSynced(store, "later")).toBe(true);
  expect((await worker.end("SIGTERM")).code).toBe(0);
}

describeOnBothDatabases("the watchdog", (dialect) => {
  test("a sync that blocks the thread is ended and named, and the others go on", async () => {
    await expectEnded(await storeOfTwo(dialect, freezing().env), ["worker"]);
  });
});

test("so is one that waits for ever, under serve too", async () => {
  await expectEnded(await storeOfTwo("sqlite", hangingGit()), ["serve", "--port", "0"]);
});

test("SIGTERM is answered while the thread is blocked", async () => {
  const { env, hasFrozen } = freezing();
  const worker = start(["worker"], await storeOfTwo("sqlite", env));
  await expect.poll(hasFrozen).toBe(true);
  expect((await worker.end("SIGTERM")).code).toBe(0);
});

test("the command sync ends a repository that blocks it, and syncs the others", async () => {
  const store = await storeOfTwo("sqlite", { ...freezing().env, IDIOMETER_STALL_TIMEOUT: "5s" });
  expect(await start(["sync"], store).finished).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^healthy: [^\n]*\n$/),
    stderr: expect.stringContaining("frozen: It made no progress for 5 seconds"),
  });
  expect(await isSynced(store, "healthy")).toBe(true);
  expect(await stateOf(store, "frozen")).toMatchObject({ phase: "idle", failures: 1 });
});

test("the command sync answers Ctrl-C while it is blocked", async () => {
  const { env, hasFrozen } = freezing();
  const run = start(["sync"], await storeOfTwo("sqlite", env));
  await expect.poll(hasFrozen).toBe(true);
  expect(await run.end("SIGINT")).toMatchObject({ code: 1, stderr: expect.stringContaining("stopped") });
});

test("a sync that fills the heap fails under its own name, and the others go on", async () => {
  const { NODE_OPTIONS } = freezing("for (const all = []; ; ) all.push(new Array(10_000).fill(1.5));").env;
  const store = await storeOfTwo("sqlite", { NODE_OPTIONS: `${NODE_OPTIONS} --max-old-space-size=200` });
  expect(await start(["sync"], store).finished).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("frozen: It ran out of memory"),
  });
  expect(await isSynced(store, "healthy")).toBe(true);
});
