import { dashboardAddress } from "@/reports/digest/address";
import type { Report } from "@/reports/teams/report";
import { reportCsv } from "./report-csv";
import { reportMarkdown } from "./report-markdown";

export const REPORT_FORMATS = {
  md: {
    type: "text/markdown",
    write: (report: Report): string => reportMarkdown(report, dashboardAddress()),
  },
  json: {
    type: "application/json",
    write: ({ query: _query, ...report }: Report): string => `${JSON.stringify(report, null, 2)}\n`,
  },
  csv: { type: "text/csv", write: reportCsv },
};
