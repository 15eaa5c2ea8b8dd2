import { type Command, Option } from "commander";
import { plural } from "@/lib/format";
import type { ExportOptions } from "@/reports/repository/export";
import { EXPORT_FORMATS, GROUPINGS } from "@/reports/repository/export-options";
import type { RepositoryStatus } from "@/reports/repository/status";
import { warn, writeAll } from "@/cli/output";
import { type QueryOptions, withQueryOf } from "./report-options";

type Options = ExportOptions & QueryOptions;

/** Why the history that is stored may not be the one that the user expects. */
function caveatOf({ name, commits, phase, progress, lastError, condition }: RepositoryStatus): string | null {
  if (lastError) return `The last sync of ${name} failed: ${lastError}`;
  if (phase === "scoring")
    return `${name} is not fully scored yet: ${progress.done} of ${plural(progress.total, "commit")}.`;
  if (phase === "rescoring") return `${name} is being scored again, so these figures may change.`;
  if (commits > 0) return null;
  return condition === "empty"
    ? `${name} has no commits.`
    : `${name} is not scored yet. Run: idiometer sync ${name}`;
}

async function printHistory(name: string, { by, format, ...filters }: Options): Promise<void> {
  const { openRepository } = await import("@/reports/repository/open");
  const { exportHistory } = await import("@/reports/repository/export");
  await withQueryOf({ ...filters, repo: name }, async (db, query) => {
    const repository = await openRepository(db, query);
    const caveat = caveatOf(repository.status);
    if (caveat) warn(caveat);
    await writeAll(exportHistory(repository, { by, format }));
  });
}

export function registerExport(program: Command): void {
  program
    .command("export")
    .description("print a repository's stored history")
    .argument("<name>", "the repository, as `list` shows it")
    .addOption(new Option("--by <grouping>", "what a row stands for").choices(GROUPINGS).default("commit"))
    .addOption(new Option("--format <format>", "how to print").choices(EXPORT_FORMATS).default("json"))
    .option("--rule <id>", "only this rule")
    .option("--package <path>", 'one folder with those below it, or "." for the root package alone')
    .action(printHistory);
}
