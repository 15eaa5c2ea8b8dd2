/** Syncs one repository under its lock, and records how that went. */
import { describeFailure } from "@/prisma/store/failure";
import type { Repository } from "@/prisma/store/repositories/repositories";
import {
  endSync,
  findForSync,
  isMidway,
  saveSyncState,
  type SyncKind,
  type SyncState,
} from "@/prisma/store/repositories/sync-state";
import { discardClone } from "@/checker/git/remote";
import { cloneOf } from "./clones";
import type { SyncContext } from "./context";
import { fromNow, IDLE, retryMs } from "./failures";
import type { JobSlot } from "./job-limiter";
import { fetchAndScore, type Progress, type Steps } from "./steps";
import { watchSync } from "./watch";

export interface SyncRequest extends SyncContext, Pick<Steps, "slot" | "signal" | "sliceMs"> {
  repositoryId: number;
  /** Sync only if it is still due as this kind. Another worker may have synced it since it was queued. */
  ifDueAs?: SyncKind;
  onProgress?(progress: Progress): void;
}

export type SyncOutcome =
  | { status: "locked" }
  | { status: "not-due" }
  | { status: "removed" }
  | { status: "stopped"; name: string }
  | { status: "failed"; name: string; message: string; stack?: string }
  | { status: "synced" | "unfinished"; name: string; scored: number; dropped?: number; state: SyncState };

const MOST_CRASHES = 5;

const progressState = ({ done, total, isRescore }: Progress): SyncState => ({
  phase: isRescore ? "rescoring" : "scoring",
  progressDone: done,
  progressTotal: total,
});

async function syncLocked(
  request: SyncRequest,
  repository: Repository,
  lost: AbortSignal,
): Promise<SyncOutcome> {
  const { db, orgConfig, monitor } = request;
  const { id, name } = repository;
  // It stays due until it is done, so if this process dies, another worker takes over. One millisecond is
  // subtracted so that `endSync` can tell this time from that of a request made during the sync.
  const startedAt = new Date(Date.now() - 1);
  const end = (state: SyncState): Promise<void> => endSync(db, id, startedAt, { ...state, crashes: 0 });
  const isOutdated = repository.historyId !== null && repository.policyHash !== orgConfig.id;
  const firstPhase = isOutdated ? "rescoring" : "fetching";
  let progress: SyncState = { phase: isMidway(repository) ? repository.phase : firstPhase };
  const crashes = repository.crashes + 1;
  // Under another release or organisation policy, a policy that failed gets another try.
  const faultyPolicy = repository.policyHash === orgConfig.id ? repository.faultyPolicy : null;
  await saveSyncState(db, id, {
    faultyPolicy,
    ...progress,
    nextSyncAt: startedAt,
    crashes,
    policyHash: orgConfig.id,
    scoredFrom: null,
  });

  const watch = watchSync(db, repository, [request.signal, lost]);
  const { signal } = watch;
  let updates = 0;
  // Only scoring must make progress: a fetch has its own time limit, and waiting for a slot is not a stall.
  const slot: JobSlot = {
    ...request.slot,
    scoring: (score) => request.slot.scoring(() => monitor.requireProgress(() => updates, score)),
  };
  const onProgress = (now: Progress): void => {
    updates++;
    watch.saveProgress((progress = progressState(now)));
    request.onProgress?.(now);
  };
  try {
    if (request.ifDueAs && repository.crashes >= MOST_CRASHES) {
      throw new Error(`The worker died in each of its last ${MOST_CRASHES} syncs. It may be out of memory.`);
    }
    const work = fetchAndScore({
      ...request,
      repository: { ...repository, faultyPolicy },
      slot,
      signal,
      onProgress,
    });
    const { finished, scored, dropped, state } = await work.finally(() => watch.stop());
    const now = await findForSync(db, id);
    if (!now) return { status: "removed" };
    const schedule: SyncState = finished
      ? { ...IDLE, lastSyncAt: new Date(), nextSyncAt: fromNow(1000 * now.everySeconds) }
      : { ...progress, nextSyncAt: new Date(), ...(now.paused && { phase: "waiting" }) };
    await end({ ...state, ...schedule, lastError: null, failures: 0 });
    return { status: finished ? "synced" : "unfinished", name, scored, dropped, state };
  } catch (error) {
    await watch.stop();
    const now = await findForSync(db, id).catch(() => repository);
    if (!now) return { status: "removed" };
    // Without the lock, the row is no longer this process's to write.
    lost.throwIfAborted();
    if (signal.aborted) {
      await end({
        ...progress,
        phase: now.paused || progress.phase === "fetching" ? "waiting" : progress.phase,
      });
      return { status: "stopped", name };
    }
    const message = describeFailure(error);
    const failures = now.failures + 1;
    const nextSyncAt = fromNow(retryMs(failures, now.everySeconds));
    // If even this cannot be written, the original error is the one to report.
    await end({ ...IDLE, lastError: message, failures, nextSyncAt }).catch(() => Promise.reject(error));
    return { status: "failed", name, message, stack: (error as Error).stack };
  }
}

/** Throws only if the database fails so that nothing can be recorded. The repository then stays due. */
export async function syncRepository(request: SyncRequest): Promise<SyncOutcome> {
  const { db, locks, monitor, repositoryId, ifDueAs } = request;
  const lock = await locks.tryLock(repositoryId);
  if (!lock) return { status: "locked" };
  try {
    const repository = await findForSync(db, repositoryId, ifDueAs);
    if (!repository) return { status: ifDueAs ? "not-due" : "removed" };
    const outcome = await monitor.runAs(repositoryId, () => syncLocked(request, repository, lock.lost));
    if (outcome.status === "removed") {
      await discardClone(cloneOf(repositoryId));
      await locks.forget(repositoryId);
    }
    return outcome;
  } finally {
    await lock.release();
  }
}
