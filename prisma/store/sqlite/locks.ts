import { mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import type { Locks } from "@/prisma/store/locks";
import { isBusy } from "./busy";

/** Node has no file locks, but SQLite has them on every system: each lock is an empty database. */
export function fileLocks(folder: string): Locks {
  const open = new Map<number, Sqlite.Database>();
  const fileOf = (repositoryId: number): string => join(folder, String(repositoryId));
  return {
    async tryLock(repositoryId) {
      mkdirSync(folder, { recursive: true });
      const file = new Sqlite(fileOf(repositoryId), { timeout: 0 });
      try {
        file.exec("PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE");
      } catch (error) {
        file.close();
        if (isBusy(error)) return null;
        throw error;
      }
      open.set(repositoryId, file);
      return {
        lost: new AbortController().signal,
        async release() {
          open.delete(repositoryId);
          file.close();
        },
      };
    },
    held: async () => [...open.keys()],
    forget: (repositoryId) => rm(fileOf(repositoryId), { force: true }),
    close: async () => open.forEach((file) => file.close()),
  };
}
