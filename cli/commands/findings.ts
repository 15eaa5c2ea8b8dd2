import { type Command, Option } from "commander";
import { writeAll } from "@/cli/output";
import { type QueryOptions, withPeriodOptions, withQueryOf } from "./report-options";

const FORMATS = ["text", "md", "json", "csv"] as const;

interface Options extends QueryOptions {
  format: (typeof FORMATS)[number];
}

async function printFindings({ format, ...options }: Options): Promise<void> {
  const { findingScope } = await import("@/reports/findings/list");
  const { FINDING_FORMATS } = await import("@/reports/render/findings");
  await withQueryOf(options, async (db, query) =>
    writeAll(FINDING_FORMATS[format](await findingScope(db, query))),
  );
}

export function registerFindings(program: Command): void {
  const command = program
    .command("findings")
    .description("list the stored findings of all repositories, with their owners")
    .option("--team <team>", "only this team's findings")
    .option("--repo <name>", "only this repository's findings")
    .option("--rule <id>", "only this rule's findings")
    .option("--linter <name>", "the rules that match one linter or check")
    .option("--severity <severity>", "bug, design or style")
    .option("--package <path>", 'one folder with those below it, or "." for the root package alone')
    .option("--as-of <date>", "as they were at the end of a day or, with --repo, at a commit")
    .option("--state <state>", "open (the default), silenced, fixed or removed")
    .option(
      "--kind <kind>",
      "instead, those that the period introduced, fixed, removed, silenced, unsilenced or exempted",
    );
  withPeriodOptions(command)
    .addOption(new Option("--format <format>", "how to print").choices(FORMATS).default("text"))
    .action(printFindings);
}
