import type { Command } from "commander";
import { stopSignal } from "../stop-signal";

export function registerWorker(program: Command): void {
  program
    .command("worker")
    .description("run the schedule of syncs and digests, with no dashboard")
    .action(async () => {
      const signal = stopSignal();
      const { createLog } = await import("../../worker/jobs/log");
      const { checkDigestSettings } = await import("../../worker/jobs/digest");
      const { withSyncContext } = await import("../../worker/jobs/sync-context");
      const { runSchedule } = await import("../../worker/jobs/schedule");
      const log = createLog();
      checkDigestSettings();
      await withSyncContext((context) => runSchedule({ ...context, log, signal }));
    });
}
