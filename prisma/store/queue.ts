import type { Logger } from "pino";
import type { Database } from "./database";

/**
 * Hands due work to one worker at a time: pg-boss on PostgreSQL, and a list in memory on SQLite.
 * It holds only ids. The tables say what is due, so an entry that is lost is simply added again.
 */
export interface Queue {
  /** Adds the ids that are not waiting already, in order. */
  add(name: string, ids: number[]): Promise<void>;
  /** Removes the id that has waited longest. */
  take(name: string): Promise<number | undefined>;
  close(): Promise<void>;
}

function memoryQueue(): Queue {
  const waiting = new Map<string, number[]>();
  return {
    add: async (name, ids) => void waiting.set(name, [...ids]),
    take: async (name) => waiting.get(name)?.shift(),
    close: async () => undefined,
  };
}

export async function openQueue({ location }: Database, names: string[], log: Logger): Promise<Queue> {
  if (location.dialect === "sqlite") return memoryQueue();
  return (await import("./postgresql/queue")).bossQueue(location.url, names, log);
}
