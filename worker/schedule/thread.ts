// The entry of the thread that `watchdog.ts` starts.
import { parentPort, workerData } from "node:worker_threads";
import ms from "ms";
import type { Logger } from "pino";
import { UsageError } from "@/lib/errors";
import { createLog } from "@/lib/log";
import { setting } from "@/lib/settings";
import type { Database } from "@/prisma/store/database";
import { noteJobStall } from "@/prisma/store/jobs";
import { checkDigestSettings } from "@/worker/digest/due";
import { withSyncContext } from "@/worker/sync/context";
import { recordStall } from "@/worker/sync/failures";
import { JOB_NUMBERS } from "./job-table";
import { runSchedule } from "./schedule";
import { Vitals } from "./vitals";
import type { Stall, ThreadData, ThreadMessage } from "./watchdog";

const port = parentPort!;
const post = (message: ThreadMessage): void => port.postMessage(message);

async function reportStall(db: Database, log: Logger, { repositoryId, limitMs }: Stall): Promise<void> {
  const error = `It made no progress for ${ms(limitMs, { long: true })}, and was ended (IDIOMETER_STALL_TIMEOUT).`;
  if (repositoryId > JOB_NUMBERS) {
    const job = await noteJobStall(db, repositoryId - JOB_NUMBERS, error);
    return log.error({ job: job?.kind, key: job?.key, error }, "a job stalled");
  }
  const repository = await recordStall(db, repositoryId, error);
  log.error({ repository, error }, repository ? "sync failed" : "the worker stalled");
}

async function work({ memory, stall }: ThreadData): Promise<void> {
  const stop = new AbortController();
  port.once("message", () => stop.abort(new Error("Stopped."))).unref();
  const vitals = new Vitals(memory);
  vitals.start();
  const log = createLog();
  const limitMs = setting("IDIOMETER_STALL_TIMEOUT");
  checkDigestSettings();
  await withSyncContext(async (context) => {
    if (stall) await reportStall(context.db, log, stall);
    post({ limitMs });
    await runSchedule({ ...context, log, signal: stop.signal, watched: { vitals, limitMs } });
  });
}

try {
  await work(workerData as ThreadData);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  // An error loses its class on the way out of a thread, and with that its exit code.
  post({ refusal: error.message });
}
