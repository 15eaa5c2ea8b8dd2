import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import type { SqlDriverAdapter, SqlDriverAdapterFactory, Transaction } from "@prisma/driver-adapter-utils";
import { Mutex } from "async-mutex";
import { withStorableText } from "@/prisma/store/text";
import { whenNotBusy } from "./busy";

// In WAL mode, NORMAL can lose the last commits to a power cut, but never corrupts.
const SETTINGS = `PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = ${64 * 2 ** 20}`;

/** Takes the write lock at once: a transaction that reads first would fail if another process wrote. */
async function begin(connection: SqlDriverAdapter, onEnd: () => void): Promise<Transaction> {
  await whenNotBusy(() => connection.executeScript("BEGIN IMMEDIATE"));
  const rollback = async (): Promise<void> => {
    try {
      await connection.executeScript("ROLLBACK");
    } catch {
      // After some faults, such as a full disk, SQLite has already rolled back.
    }
    onEnd();
  };
  return {
    provider: connection.provider,
    adapterName: connection.adapterName,
    options: { usePhantomQuery: true },
    queryRaw: (query) => connection.queryRaw(query),
    executeRaw: (query) => connection.executeRaw(query),
    rollback,
    async commit() {
      try {
        await connection.executeScript("COMMIT");
        onEnd();
      } catch (error) {
        await rollback();
        throw error;
      }
    },
  };
}

/**
 * Prisma's adapter has one connection, so a query made while a transaction is open would join it,
 * see its unfinished rows and be rolled back with it. This one keeps transactions on a second.
 */
export function sqliteAdapter(path: string): SqlDriverAdapterFactory {
  const factory = new PrismaBetterSqlite3({ url: `file:${path}`, timeout: 0, fileMustExist: true });
  const identity = { provider: factory.provider, adapterName: factory.adapterName } as const;
  const open = async (): Promise<SqlDriverAdapter> => {
    const connection = withStorableText(await factory.connect());
    await whenNotBusy(() => connection.executeScript(SETTINGS));
    return connection;
  };
  return {
    ...identity,
    async connect() {
      const [plain, transactional] = [await open(), await open()];
      const oneAtATime = new Mutex();
      return {
        ...identity,
        queryRaw: (query) => whenNotBusy(() => plain.queryRaw(query)),
        executeRaw: (query) => whenNotBusy(() => plain.executeRaw(query)),
        executeScript: (script) => plain.executeScript(script),
        async startTransaction() {
          const release = await oneAtATime.acquire();
          return begin(transactional, release).catch((error: unknown) => {
            release();
            throw error;
          });
        },
        async dispose() {
          await transactional.dispose();
          await plain.dispose();
        },
      };
    },
  };
}
