import type { Command } from "commander";
import { print, printError, write, writeRaw } from "@/cli/output";
import { type ProjectOptions, withProjectOptions, withProjectRequest } from "./project-options";

interface FixOptions extends ProjectOptions {
  since?: string;
  staged?: boolean;
  diff?: boolean;
}

async function fix(paths: string[], options: FixOptions): Promise<void> {
  const { fixFolder } = await import("@/checker/fix/fix-folder");
  const { asPatch, fixSummary } = await import("@/cli/formats/fixes");
  const { since, staged, diff: isDryRun = false } = options;
  const result = await withProjectRequest(paths, options, (request) =>
    fixFolder({ ...request, since, staged }, isDryRun),
  );
  process.exitCode = result.hasFaults ? 1 : 0;
  // A patch has to keep every byte to apply, but on a terminal it is only read.
  if (isDryRun) (process.stdout.isTTY ? write : writeRaw)(asPatch(result));
  (isDryRun ? printError : print)(fixSummary(result, isDryRun));
  if (staged && !isDryRun && result.files.length > 0)
    print("The fixes are not staged: review them, then run git add.");
}

export function registerFix(program: Command): void {
  withProjectOptions(program.command("fix"))
    .description("make the safe fixes in folders or files")
    .option("--since <revision>", "fix only what was introduced since this commit, under its policy")
    .option("--staged", "fix only what the index adds to HEAD, in the working copy")
    .option("--diff", "print the changes as a patch, and write nothing")
    .action(fix);
}
