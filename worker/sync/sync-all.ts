/** The work of the command `sync`: syncs some repositories to the end, whether they are due or not. */
import { setTimeout as sleep } from "node:timers/promises";
import { describeFailure } from "@/prisma/store/failure";
import { getRepository, listRepositories, type Repository } from "@/prisma/store/repositories/repositories";
import { sweepClones } from "./clones";
import type { SyncContext } from "./context";
import { JobLimiter } from "./job-limiter";
import type { Progress } from "./steps";
import { type SyncOutcome, syncRepository } from "./sync";

export interface SyncSelection {
  /** Empty for all that are not paused. */
  names: string[];
  /** Those that have had their outcome already. */
  except: string[];
}

/** Each repository ends with one `outcome`. The status "locked" is not an end: the sync waits for the lock. */
export type SyncEvent =
  { name: string; progress: Progress } | { name: string; outcome: SyncOutcome | { status: "paused" } };

const FETCHES_AT_ONCE = 4;
const LOCK_POLL_MS = 100;

export async function syncAll(
  context: SyncContext,
  { names, except }: SyncSelection,
  signal: AbortSignal,
  onEvent: (event: SyncEvent) => void,
): Promise<void> {
  const { db, locks } = context;
  const chosen = await (names.length > 0
    ? Promise.all([...new Set(names)].map((name) => getRepository(db, name)))
    : listRepositories(db));
  await sweepClones(db, locks);
  const limiter = new JobLimiter(FETCHES_AT_ONCE);

  /** If another process is syncing it, this waits, so that the repository is up to date when the command ends. */
  async function syncWhenFree({ id: repositoryId, name }: Repository): Promise<SyncOutcome> {
    const onProgress = (progress: Progress): void => onEvent({ name, progress });
    for (let tries = 0; ; tries++) {
      const outcome = await limiter.run(async (slot): Promise<SyncOutcome> => {
        if (signal.aborted) return { status: "stopped", name };
        return syncRepository({ ...context, repositoryId, slot, signal, onProgress });
      });
      if (outcome.status !== "locked") return outcome;
      if (tries === 0) onEvent({ name, outcome });
      await sleep(LOCK_POLL_MS);
    }
  }

  async function syncOne(repository: Repository): Promise<void> {
    const { name, paused } = repository;
    if (paused && names.length === 0) return onEvent({ name, outcome: { status: "paused" } });
    const outcome = await syncWhenFree(repository).catch((error: unknown): SyncOutcome => ({
      status: "failed",
      name,
      message: describeFailure(error),
    }));
    onEvent({ name, outcome });
  }

  await Promise.all(chosen.filter(({ name }) => !except.includes(name)).map(syncOne));
}
