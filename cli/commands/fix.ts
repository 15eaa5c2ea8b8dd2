import type { Command } from "commander";
import { print, printError, write, writeRaw } from "@/cli/output";
import { type ProjectOptions, projectRequest, withProjectOptions } from "./project-options";

interface FixOptions extends ProjectOptions {
  diff?: boolean;
}

async function fix(paths: string[], options: FixOptions): Promise<void> {
  const { fixFolder } = await import("@/checker/fix/fix-folder");
  const { asPatch, fixSummary } = await import("@/cli/formats/fixes");
  const isDryRun = options.diff ?? false;
  const result = await fixFolder(await projectRequest(paths, options), isDryRun);
  process.exitCode = result.hasFaults ? 1 : 0;
  // A patch has to keep every byte to apply, but on a terminal it is only read.
  if (isDryRun) (process.stdout.isTTY ? write : writeRaw)(asPatch(result));
  (isDryRun ? printError : print)(fixSummary(result, isDryRun));
}

export function registerFix(program: Command): void {
  withProjectOptions(program.command("fix"))
    .description("make the safe fixes in folders or files")
    .option("--diff", "print the changes as a patch, and write nothing")
    .action(fix);
}
