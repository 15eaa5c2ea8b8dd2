import * as z from "zod";
import { oneOf } from "@/reports/model/parameters";
import { REPORT_FORMATS } from "@/reports/render/report-formats";
import { healthReport } from "@/reports/teams/report";
import { endpoint } from "@/app/api/_lib/endpoint";
import { download } from "@/app/api/_lib/stream";
import { SCOPE, TEAM } from "@/app/api/_schemas/common";
import { PERIOD, TeamReport } from "@/app/api/_schemas/teams";

const FORMATS = ["json", "md", "html", "csv"] as const;

export const GET = endpoint({
  id: "getReport",
  summary: "The health report of the organisation, a team or a repository, as `idiometer report` prints it",
  parameters: {
    ...TEAM,
    repo: z.string().describe("One repository."),
    rule: SCOPE.rule,
    severity: SCOPE.severity,
    ...PERIOD,
    format: z.enum(FORMATS).describe("`json` unless given."),
  },
  returns: TeamReport,
  produces: ["text/markdown", "text/html", "text/csv"],
  async answer({ db, params, query }) {
    const format = oneOf(params, "format", FORMATS) ?? "json";
    const report = await healthReport(db, query);
    if (format === "json") return report;
    const { type, write } = REPORT_FORMATS[format];
    return download(await write(report), type, `report-${report.period.id}.${format}`);
  },
});
