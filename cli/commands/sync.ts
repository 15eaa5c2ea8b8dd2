import type { Command } from "commander";
import { stopSignal } from "@/cli/stop-signal";

export function registerSync(program: Command): void {
  program
    .command("sync")
    .description("fetch and score now, then exit")
    .argument("[NAME...]", "the repositories; by default, all that are not paused")
    .action(async (names: string[]) => {
      const signal = stopSignal();
      const { syncNow } = await import("@/cli/sync/sync-now");
      await syncNow(names, signal);
    });
}
