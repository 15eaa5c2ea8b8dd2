import type { Command } from "commander";
import { tuneCompiler } from "../../worker/engine/compiler-flags";
import { stopSignal } from "../stop-signal";

export function registerSync(program: Command): void {
  program
    .command("sync")
    .description("fetch and score now, then exit")
    .argument("[NAME...]", "the repositories; by default, all that are not paused")
    .action(async (names: string[]) => {
      // Before the database client starts, whose query compiler is wasm too.
      tuneCompiler();
      const signal = stopSignal();
      const { syncNow } = await import("../sync/sync-now");
      await syncNow(names, signal);
    });
}
