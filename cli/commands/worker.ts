import type { Command } from "commander";
import { stopSignal } from "@/cli/stop-signal";

export function registerWorker(program: Command): void {
  program
    .command("worker")
    .description("run the schedule of syncs and digests, with no dashboard")
    .action(async () => {
      const signal = stopSignal();
      await (await import("@/worker/schedule/watchdog")).runWorker(signal);
    });
}
