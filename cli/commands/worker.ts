import type { Command } from "commander";
import type { Crash } from "@/worker/watchdog/tasks";
import { stopSignal } from "@/cli/stop-signal";

export function registerWorker(program: Command): void {
  program
    .command("worker")
    .description("run the schedule of syncs and digests, with no dashboard")
    .action(async () => {
      const signal = stopSignal();
      const { runWatched } = await import("@/worker/watchdog/watchdog");
      let lastCrash: Crash | undefined;
      while (!signal.aborted) lastCrash = await runWatched({ command: "worker", lastCrash }, signal);
    });
}
