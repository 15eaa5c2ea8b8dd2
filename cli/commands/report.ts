import { type Command, Option } from "commander";
import { write } from "@/cli/output";
import {
  type QueryOptions,
  WEEK_OPTION,
  withPeriodOptions,
  withQueryOf,
  withSubjectOptions,
} from "./report-options";

interface Options extends QueryOptions {
  format: "md" | "html" | "json" | "csv";
}

async function printReport({ format, ...options }: Options): Promise<void> {
  const { REPORT_FORMATS } = await import("@/reports/render/report-formats");
  const { healthReport } = await import("@/reports/teams/report");
  write(await REPORT_FORMATS[format].write(await withQueryOf(options, healthReport)));
}

export function registerReport(program: Command): void {
  withPeriodOptions(withSubjectOptions(program.command("report")))
    .description("print the report of the organisation, a team or a repository")
    .option(...WEEK_OPTION)
    .addOption(
      new Option("--format <format>", "how to print it").choices(["md", "html", "json", "csv"]).default("md"),
    )
    .action(printReport);
}
