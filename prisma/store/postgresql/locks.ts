import { Mutex } from "async-mutex";
import { sentence } from "@/lib/text";
import type { Locks } from "@/prisma/store/locks";
import { connectPostgres } from "./connection";

/** Sets these locks apart from other users' advisory locks: "idio" in ASCII. */
const LOCK_CLASS = 0x6964696f;

/** If a connection is silent for this long, PostgreSQL ends it and frees its locks. */
const SILENCE_MS = 60_000;

const SELECT_HELD = `SELECT objid::int AS id FROM pg_locks
  WHERE locktype = 'advisory' AND classid = ${LOCK_CLASS} AND objsubid = 2
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

interface Session {
  lost: AbortSignal;
  /** The locks that this session holds. PostgreSQL would grant it the same lock twice. */
  mine: Set<number>;
  query<Row>(sql: string): Promise<Row[]>;
  end(): Promise<void>;
}

async function openSession(url: string, silenceMs: number): Promise<Session> {
  // Time out first, so that a process that is cut off stops its work before the server frees its locks.
  const client = await connectPostgres(url, { query_timeout: silenceMs / 2 });
  const loss = new AbortController();
  const oneAtATime = new Mutex();
  const end = async (): Promise<void> => {
    clearInterval(heartbeat);
    await client.end();
  };
  const lose = (cause: Error): void => {
    loss.abort(new Error(`The connection to the database was lost: ${sentence(cause.message)}`));
    void end();
  };
  const query = async <Row>(sql: string): Promise<Row[]> => {
    try {
      return (await oneAtATime.runExclusive(() => client.query(sql))).rows as Row[];
    } catch (error) {
      lose(error as Error);
      throw loss.signal.reason;
    }
  };
  const heartbeat = setInterval(() => query("SELECT 1").catch(() => undefined), silenceMs / 6).unref();
  client.on("error", lose);
  await query(`SET idle_session_timeout = ${silenceMs}`);
  return { lost: loss.signal, mine: new Set(), query, end };
}

/** All of a process's locks share one connection, and end with it. */
export function advisoryLocks(url: string, silenceMs: number = SILENCE_MS): Locks {
  const connecting = new Mutex();
  let current: Session | undefined;
  const liveSession = (): Promise<Session> =>
    connecting.runExclusive(async () => {
      if (!current || current.lost.aborted) current = await openSession(url, silenceMs);
      return current;
    });
  return {
    async tryLock(id) {
      const { lost, mine, query } = await liveSession();
      if (mine.has(id)) return null;
      mine.add(id);
      const key = `${LOCK_CLASS}, ${id}`;
      if ((await query(`SELECT 1 WHERE pg_try_advisory_lock(${key})`)).length === 0) {
        mine.delete(id);
        return null;
      }
      return {
        lost,
        async release() {
          // If this fails the session ends, which frees the lock too.
          await query(`SELECT pg_advisory_unlock(${key})`).catch(() => undefined);
          mine.delete(id);
        },
      };
    },
    held: async () => (await (await liveSession()).query<{ id: number }>(SELECT_HELD)).map(({ id }) => id),
    forget: async () => undefined,
    close: () => connecting.runExclusive(async () => current?.end()),
  };
}
