import type { Database } from "./database";

export interface Lock {
  /** Aborts if the lock is lost, after which another process may hold it. */
  lost: AbortSignal;
  release(): Promise<void>;
}

/**
 * Lets one process at a time work on a repository. The operating system or PostgreSQL holds each lock,
 * not a row, so a dead process leaves none behind.
 */
export interface Locks {
  /** Null if it is held, by this process or another. */
  tryLock(repositoryId: number): Promise<Lock | null>;
  /** The repositories known to be locked now. */
  held(): Promise<number[]>;
  /** Deletes what is kept for the lock of a removed repository. */
  forget(repositoryId: number): Promise<void>;
  close(): Promise<void>;
}

export async function openLocks({ location }: Database): Promise<Locks> {
  return location.dialect === "sqlite"
    ? (await import("./sqlite/locks")).fileLocks(`${location.path}-locks`)
    : (await import("./postgresql/locks")).advisoryLocks(location.url);
}
