import type { Command } from "commander";
import { stopSignal } from "../stop-signal";

export function registerWorker(program: Command): void {
  program
    .command("worker")
    .description("run the schedule of syncs and digests, with no dashboard")
    .action(async () => {
      const signal = stopSignal();
      const { createLog } = await import("../../lib/log");
      const { checkDigestSettings } = await import("../../worker/digest/due");
      const { withSyncContext } = await import("../../worker/sync/context");
      const { runSchedule } = await import("../../worker/schedule/schedule");
      const log = createLog();
      checkDigestSettings();
      await withSyncContext((context) => runSchedule({ ...context, log, signal }));
    });
}
