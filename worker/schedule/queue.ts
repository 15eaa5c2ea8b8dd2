import type { Logger } from "pino";
import type { Database } from "@/prisma/store/database";
import type { SyncKind } from "@/prisma/store/repositories/sync-state";

export type QueueKind = SyncKind | "digest";

export interface Job {
  /** A repository's id; 0 for the digest. */
  key: number;
  complete(): Promise<void>;
  /** For a fault that the job could not record by itself. */
  fail(message: string): Promise<void>;
}

/** Hands out work. What is due is in the tables, so a job that is lost is simply offered again. */
export interface Queue {
  /** Adds the jobs that are not waiting already. */
  offer(kind: QueueKind, keys: number[]): Promise<void>;
  take(kind: QueueKind): Promise<Job | undefined>;
  close(): Promise<void>;
}

function memoryQueue(): Queue {
  const waiting = new Map<QueueKind, number[]>();
  const nothing = async (): Promise<void> => undefined;
  return {
    offer: async (kind, keys) => void waiting.set(kind, [...keys]),
    async take(kind) {
      const key = waiting.get(kind)?.shift();
      return key === undefined ? undefined : { key, complete: nothing, fail: nothing };
    },
    close: nothing,
  };
}

export async function openQueue({ location }: Database, kinds: QueueKind[], log: Logger): Promise<Queue> {
  if (location.dialect === "sqlite") return memoryQueue();
  return (await import("./queue-postgres")).bossQueue(location.url, kinds, log);
}
