import { LRUCache } from "lru-cache";
import PgBoss from "pg-boss";
import type { Logger } from "pino";
import { connectionOptions, whileMigrating } from "@/prisma/store/postgresql/connection";
import type { QueueKind, Queue } from "./queue";

const QUEUE_SETTINGS = {
  // One waiting job for each key. "stately" would also allow only one active job, so that a dead
  // worker's would block its repository until it expired; the repository's lock needs no such wait.
  policy: "short",
  retryLimit: 3,
  retryDelay: 5,
  retryBackoff: true,
  expireInMinutes: 30,
} as const;

/** The same keys are due at every look, and each offer costs a statement. */
const OFFER_HOLDS_MS = 3_000;

/** The queue that all workers on one PostgreSQL share. */
export async function bossQueue(url: string, kinds: QueueKind[], log: Logger): Promise<Queue> {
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
    for (const name of kinds) await boss.createQueue(name, { name, ...QUEUE_SETTINGS });
  }).catch(async (error: Error) => {
    await close();
    throw new Error(`Cannot set up the job queue, in the schema pgboss: ${error.message}`, { cause: error });
  });
  const offered = new LRUCache<string, true>({ max: 1_000, ttl: OFFER_HOLDS_MS });
  return {
    async offer(name, keys) {
      // One at a time, because jobs that are made together are taken in no order.
      for (const key of keys.filter((each) => !offered.has(`${name} ${each}`))) {
        offered.set(`${name} ${key}`, true);
        await boss.send(name, { key }, { singletonKey: String(key) });
      }
    },
    async take(name) {
      const [job] = await boss.fetch<{ key: number }>(name);
      if (job) offered.delete(`${name} ${job.data.key}`);
      return (
        job && {
          key: job.data.key,
          complete: () => boss.complete(name, job.id),
          fail: (message) => boss.fail(name, job.id, { message }),
        }
      );
    },
    close,
  };
}
