import { mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import type { Locks } from "@/prisma/store/locks";
import { isBusy } from "./busy";

/** Node has no file locks, but SQLite has them on every system: each lock is an empty database. */
export function fileLocks(folder: string): Locks {
  const open = new Map<number, Sqlite.Database>();
  const fileOf = (id: number): string => join(folder, String(id));
  return {
    async tryLock(id) {
      mkdirSync(folder, { recursive: true });
      const file = new Sqlite(fileOf(id), { timeout: 0 });
      try {
        file.exec("PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE");
      } catch (error) {
        file.close();
        if (isBusy(error)) return null;
        throw error;
      }
      open.set(id, file);
      return {
        lost: new AbortController().signal,
        async release() {
          open.delete(id);
          file.close();
        },
      };
    },
    held: async () => [...open.keys()],
    forget: (id) => rm(fileOf(id), { force: true }),
    close: async () => open.forEach((file) => file.close()),
  };
}
