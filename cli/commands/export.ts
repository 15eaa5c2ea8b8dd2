import { once } from "node:events";
import { type Command, Option } from "commander";
import type { Database } from "../../prisma/store/database";
import {
  EXPORT_FORMATS,
  exportHistory,
  type ExportOptions,
  GROUPINGS,
} from "../../reports/repository/export";
import type { RepositoryStatus } from "../../reports/repository/open";

type Options = Pick<ExportOptions, "by" | "format"> & { rule?: string; package?: string };

/** Why the history that is stored may not be the one that the user expects. */
function caveatOf({ name, commits, phase, progress, lastError, condition }: RepositoryStatus): string | null {
  if (lastError) return `The last sync of ${name} failed: ${lastError}`;
  if (phase === "scoring")
    return `${name} is not fully scored yet: ${progress.done} of ${progress.total} commits.`;
  if (commits > 0) return null;
  return condition === "empty"
    ? `${name} has no commits.`
    : `${name} is not scored yet. Run: idiometer sync ${name}`;
}

async function print(db: Database, name: string, { by, format, ...filters }: Options): Promise<void> {
  const { openRepository } = await import("../../reports/repository/open");
  const { readScope, selectionOf } = await import("../../reports/repository/scope");
  const repository = await openRepository(db, name);
  const selection = selectionOf(readScope(repository, filters));
  const caveat = caveatOf(repository.status);
  if (caveat) process.stderr.write(`idiometer: ${caveat}\n`);
  for (const text of exportHistory(repository.ledger, { by, format, selection })) {
    if (!process.stdout.write(text)) await once(process.stdout, "drain");
  }
}

export function registerExport(program: Command): void {
  program
    .command("export")
    .description("print a repository's stored history")
    .argument("<name>", "the repository, as `list` shows it")
    .addOption(new Option("--by <grouping>", "what a row stands for").choices(GROUPINGS).default("commit"))
    .addOption(new Option("--format <format>", "how to print").choices(EXPORT_FORMATS).default("json"))
    .option("--rule <id>", "one rule alone")
    .option("--package <path>", 'one folder with those below it, or "." for the root package alone')
    .action(async (name: string, options: Options) => {
      const { withDatabase } = await import("../../prisma/store/database");
      await withDatabase((db) => print(db, name, options));
    });
}
