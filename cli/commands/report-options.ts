import { type Command, Option } from "commander";
import { BadParameter, NotFound, UsageError } from "@/lib/errors";
import { sentence } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import { OPERATOR, type Query } from "@/reports/model/query";

/** A command's options are a query's parameters, by the same names. */
export type QueryOptions = Partial<
  Record<
    | "team"
    | "repo"
    | "rule"
    | "linter"
    | "package"
    | "severity"
    | "week"
    | "period"
    | "from"
    | "to"
    | "asOf"
    | "state"
    | "kind",
    string
  >
>;

export const WEEK_OPTION = [
  "--week <week>",
  "an ISO week, such as 2026-W10 (default: the one just ended)",
] as const;

export function withSubjectOptions(command: Command): Command {
  return command
    .addOption(new Option("--team <team>", "one team, not the whole organisation").conflicts("repo"))
    .option("--repo <name>", "one repository");
}

export function withPeriodOptions(command: Command): Command {
  return command
    .option("--period <period>", "a week, month, quarter or year: 2026-W10, 2026-05, 2026-Q2 or 2026")
    .option("--from <date>", "the first day of a range")
    .option("--to <date>", "its last day");
}

/** Names the option, or where to look up a name. */
function inCommandWords(error: unknown, { team, repo }: QueryOptions): unknown {
  if (error instanceof BadParameter) {
    return new UsageError(
      sentence(`--${error.field.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} ${error.problem}`),
    );
  }
  if (!(error instanceof NotFound)) return error;
  const place = error.suggestions.at(-1)?.href;
  const hint =
    place === "/" && repo !== undefined
      ? " `idiometer list` shows them."
      : place === "/teams" && team !== undefined
        ? " `idiometer report` shows them; those from CODEOWNERS or a policy appear after a sync."
        : "";
  return new UsageError(error.message + hint);
}

/** Puts the options to the database as a query. */
export async function withQueryOf<Result>(
  options: QueryOptions,
  run: (db: Database, query: Query) => Promise<Result>,
): Promise<Result> {
  const { withDatabase } = await import("@/prisma/store/database");
  const { parseQuery } = await import("@/reports/model/parse-query");
  try {
    const blank = Object.entries(options).find(
      ([name, value]) => value === "" && (name === "team" || name === "repo"),
    );
    if (blank) throw new BadParameter(blank[0], "needs a name");
    const query = parseQuery(OPERATOR, options);
    return await withDatabase((db) => run(db, query));
  } catch (error) {
    throw inCommandWords(error, options);
  }
}
