import type { Command } from "commander";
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
  if (isDryRun) process.stdout.write(asPatch(result));
  (isDryRun ? process.stderr : process.stdout).write(fixSummary(result, isDryRun));
}

export function registerFix(program: Command): void {
  withProjectOptions(program.command("fix"))
    .description("make the safe fixes in folders or files")
    .option("--diff", "print the changes as a patch, and write nothing")
    .action(fix);
}
