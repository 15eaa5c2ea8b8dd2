import { Option, type Command } from "commander";
import { chosenWeek, WEEK_OPTION, withScope, withScopeOptions, type ScopeOptions } from "./report-options";

interface Options extends ScopeOptions {
  week?: string;
  format: "md" | "json" | "csv";
}

async function printReport(options: Options): Promise<void> {
  const { dashboardAddress } = await import("../../reports/digest/address");
  const { reportMarkdown } = await import("../../reports/render/report-markdown");
  const { reportCsv } = await import("../../reports/render/report-csv");
  const { healthReport } = await import("../../reports/teams/request");
  const week = await chosenWeek(options.week);
  const report = await withScope(options, (db, scope) => healthReport(db, scope, week));
  const formats = {
    md: () => reportMarkdown(report, dashboardAddress()),
    json: () => `${JSON.stringify(report, null, 2)}\n`,
    csv: () => reportCsv(report),
  };
  process.stdout.write(formats[options.format]());
}

export function registerReport(program: Command): void {
  withScopeOptions(program.command("report"))
    .description("print a week's health report of the organisation or a team")
    .option(...WEEK_OPTION)
    .addOption(
      new Option("--format <format>", "how to print it").choices(["md", "json", "csv"]).default("md"),
    )
    .action(printReport);
}
