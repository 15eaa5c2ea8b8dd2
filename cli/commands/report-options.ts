import { type Command, Option } from "commander";
import { NotFound, UsageError } from "../../lib/errors";
import type { Database } from "../../prisma/store/database";
import type { Week } from "../../reports/model/calendar";
import type { Scope } from "../../reports/model/subject";

export interface ScopeOptions {
  team?: string;
  repo?: string;
}

export const WEEK_OPTION = [
  "--week <week>",
  "an ISO week, such as 2026-W10 (default: the one just ended)",
] as const;

export function withScopeOptions(command: Command): Command {
  return command
    .addOption(new Option("--team <team>", "one team, not the whole organisation").conflicts("repo"))
    .option("--repo <name>", "one repository");
}

export async function chosenWeek(text: string | undefined): Promise<Week | undefined> {
  const { configuredZone, parseWeek } = await import("../../reports/model/calendar");
  const zone = configuredZone();
  return text === undefined ? undefined : parseWeek(text, zone);
}

/** Runs a command on the database. An unknown team or repository is a wrong call. */
export async function withScope<Result>(
  options: ScopeOptions,
  run: (db: Database, scope: Scope) => Promise<Result>,
): Promise<Result> {
  const { withDatabase } = await import("../../prisma/store/database");
  const { scopeOf } = await import("../../reports/model/subject");
  try {
    return await withDatabase((db) => run(db, scopeOf(options)));
  } catch (error) {
    if (!(error instanceof NotFound)) throw error;
    const hint =
      options.team === undefined
        ? "`idiometer list` shows them."
        : "`idiometer report` shows them; those from CODEOWNERS or a policy appear after a sync.";
    throw new UsageError(`${error.message} ${hint}`);
  }
}
