import { LRUCache } from "lru-cache";
import PgBoss from "pg-boss";
import type { Logger } from "pino";
import { connectionOptions, whileMigrating } from "./connection";
import type { Queue } from "@/prisma/store/queue";

// The policy "short" keeps one waiting entry for each id. An entry is completed as soon as it is taken: from
// then on the job's lock marks it as running, and its row says whether and when to try again.
const QUEUE_SETTINGS = { policy: "short", retryLimit: 0 } as const;

/** The same ids are due at every poll, and adding one costs a statement, so it is not repeated for this long. */
const REMEMBER_ADDED_MS = 3_000;

/** The queue that all workers on one PostgreSQL share. */
export async function bossQueue(url: string, names: string[], log: Logger): Promise<Queue> {
  const boss = new PgBoss({
    ...(connectionOptions(url) as PgBoss.DatabaseOptions),
    application_name: "idiometer",
    max: 2,
    schedule: false,
    archiveCompletedAfterSeconds: 600,
    deleteAfterHours: 24,
  });
  boss.on("error", (error) => log.warn({ error: error.message }, "the queue lost its connection"));
  const close = (): Promise<void> => boss.stop({ graceful: false });
  // Workers that start together would deadlock in making the same queues.
  await whileMigrating(url, async () => {
    await boss.start();
    for (const name of names) await boss.createQueue(name, { name, ...QUEUE_SETTINGS });
  }).catch(async (error: Error) => {
    await close();
    throw new Error(`Cannot set up the job queue, in the schema pgboss: ${error.message}`, { cause: error });
  });
  const added = new LRUCache<string, true>({ max: 1_000, ttl: REMEMBER_ADDED_MS });
  return {
    async add(name, ids) {
      // One at a time, because entries that are inserted together are taken in any order.
      for (const key of ids.filter((id) => !added.has(`${name} ${id}`))) {
        added.set(`${name} ${key}`, true);
        await boss.send(name, { key }, { singletonKey: String(key) });
      }
    },
    async take(name) {
      const [entry] = await boss.fetch<{ key: number }>(name);
      if (!entry) return undefined;
      added.delete(`${name} ${entry.data.key}`);
      // If this fails, the entry expires by itself.
      await boss.complete(name, entry.id).catch(() => undefined);
      return entry.data.key;
    },
    close,
  };
}
