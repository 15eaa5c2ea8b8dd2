import type { Database } from "./database";

export interface Lock {
  /** Aborts if the lock is lost, after which another process may hold it. */
  lost: AbortSignal;
  release(): Promise<void>;
}

/** A repository's lock has the repository's id. A job's lock has the job's id plus this. */
export const JOB_LOCK_BASE = 1_000_000_000;

/**
 * Lets one process at a time work on a repository or a job. The operating system or PostgreSQL holds each lock,
 * not a row, so a dead process leaves none behind.
 */
export interface Locks {
  /** Null if it is held, by this process or another. */
  tryLock(id: number): Promise<Lock | null>;
  /** The ids that are known to be locked now. */
  held(): Promise<number[]>;
  /** Deletes the lock file of a removed repository or job. */
  forget(id: number): Promise<void>;
  close(): Promise<void>;
}

export async function openLocks({ location }: Database): Promise<Locks> {
  return location.dialect === "sqlite"
    ? (await import("./sqlite/locks")).fileLocks(`${location.path}-locks`)
    : (await import("./postgresql/locks")).advisoryLocks(location.url);
}
