import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { TABLES } from "@/prisma/generated/layout";
import type { Database } from "@/prisma/store/database";
import type { Dialect } from "@/prisma/store/dialect";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { unpackRollup } from "@/reports/model/rollup";
import { callCli } from "@/test/support/call-cli";
import { startCli } from "@/test/support/cli";
import { type Store, temporaryStore } from "@/test/support/database";
import { temporaryFolder } from "@/test/support/temporary";

/** Every row of every table, by table name. */
export async function allRows(db: Database) {
  const tables = {};
  for (const { name, key } of TABLES) {
    const rows = await db[name[0].toLowerCase() + name.slice(1)].findMany();
    const keyed = rows.map((row) => [JSON.stringify(key.map((column) => row[column])), row]);
    tables[name] = keyed.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  }
  return tables;
}

/** What tells one run from another though both are right: ids, clocks, and stamps made from them. */
const INCIDENTAL = {
  Repository: [
    "id",
    "url",
    "everySeconds",
    "createdAt",
    "nextSyncAt",
    "lastSyncAt",
    "diskBytes",
    "scoredFrom",
    "configCursor",
    "historyId",
  ],
  ConfigChange: ["seenAt", "hiddenFindings"],
  History: ["id", "revision", "epoch"],
};

/** The rows of a store with one repository, in a form that two right runs share. */
export async function comparableRows(db: Database) {
  // That one is a cache, which a killed run may leave cold.
  const { FileAnalysis: _cache, ...tables } = await allRows(db);
  for (const [name, rows] of Object.entries(tables)) {
    const dropped = ["repositoryId", "historyId", ...(INCIDENTAL[name] ?? [])];
    tables[name] = rows.map((row) =>
      JSON.stringify(
        name === "Rollup" ? { ...unpackRollup(row.data), version: undefined } : row,
        (key, value) => (dropped.includes(key) ? undefined : value),
      ),
    );
  }
  return tables;
}

export async function storeWith(dialect: Dialect, url: string, settings = {}) {
  const store = await temporaryStore(dialect);
  await addRepository(store.db, { url, ...settings });
  return store;
}

export const withEnv = (store: Store, env): Store => ({ ...store, env: { ...store.env, ...env } });

export async function sync(store: Store, ...names: string[]) {
  const result = await callCli(["sync", ...names], store);
  expect(result.code, result.stderr).toBe(0);
  return result;
}

/** The rows of one sync that nothing disturbed. Always on SQLite, so the databases must agree as well. */
export async function cleanRows(url: string, env = {}) {
  const store = await storeWith("sqlite", url);
  await sync(withEnv(store, env));
  const rows = await comparableRows(store.db);
  expect(rows.Finding.length).toBeGreaterThan(0);
  return rows;
}

export const stateOf = ({ db }: Store, name?: string) => db.repository.findFirstOrThrow({ where: { name } });

export async function shownHistory(store: Store, name?: string) {
  return store.db.history.findUnique({ where: { id: (await stateOf(store, name)).historyId ?? 0 } });
}

export const isSynced = async (store: Store, name?: string) => {
  const { phase, lastSyncAt, lastError } = await stateOf(store, name);
  return phase === "idle" && lastSyncAt !== null && lastError === null;
};

export function policyFile(text: string) {
  const file = path.join(temporaryFolder(), "policy.yaml");
  writeFileSync(file, text);
  return file;
}

/** A command that ends with the test at the latest. */
export function start(args: string[], store: Store) {
  const run = startCli(args, store);
  const end = (signal) => {
    run.child.kill(signal);
    return run.finished;
  };
  onTestFinished(async () => void (await end("SIGKILL")));
  const logs = () =>
    run.output.stderr
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { ...run, end, logs };
}
