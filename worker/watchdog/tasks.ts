/** What the watched thread does. */
import { noteJobStall } from "@/prisma/store/jobs";
import { JOB_LOCK_BASE } from "@/prisma/store/locks";
import { type SyncContext, withSyncContext } from "@/worker/sync/context";
import { recordStall } from "@/worker/sync/failures";
import { syncAll, type SyncEvent, type SyncSelection } from "@/worker/sync/sync-all";
import type { ThreadMonitor } from "./monitor";

/** Why a thread was ended. The next thread records it. */
export interface Crash {
  /** The sync or job at fault; 0 if it was neither. */
  lockId: number;
  error: string;
}

export type Task = ({ command: "worker" } | ({ command: "sync" } & SyncSelection)) & { lastCrash?: Crash };

async function runWorker(context: SyncContext, signal: AbortSignal, lastCrash?: Crash): Promise<void> {
  // Loaded here, so that `sync` starts without the mail and forge code.
  const [{ createLog }, { checkDigestSettings }, { runSchedule }] = await Promise.all([
    import("@/lib/log"),
    import("@/worker/digest/due"),
    import("@/worker/schedule/schedule"),
  ]);
  const log = createLog();
  checkDigestSettings();
  const { lockId = 0, error } = lastCrash ?? {};
  if (error && lockId > JOB_LOCK_BASE) {
    const job = await noteJobStall(context.db, lockId - JOB_LOCK_BASE, error);
    log.error({ job: job?.kind, key: job?.key, error }, "a job stalled");
  } else if (error) {
    const repository = await recordStall(context.db, lockId, error);
    log.error({ repository, error }, repository ? "sync failed" : "the worker stalled");
  }
  await runSchedule({ ...context, log, signal });
}

export function runTask(
  task: Task,
  signal: AbortSignal,
  onEvent: (event: SyncEvent) => void,
  monitor?: ThreadMonitor,
): Promise<void> {
  return withSyncContext(async (context) => {
    const { lastCrash } = task;
    if (task.command === "worker") return runWorker(context, signal, lastCrash);
    const name = lastCrash && (await recordStall(context.db, lastCrash.lockId, lastCrash.error));
    if (!name) return syncAll(context, task, signal, onEvent);
    onEvent({ name, outcome: { status: "failed", name, message: lastCrash.error } });
    return syncAll(context, { ...task, except: [...task.except, name] }, signal, onEvent);
  }, monitor);
}
