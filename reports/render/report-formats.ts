import { dashboardAddress } from "@/reports/digest/address";
import type { Report } from "@/reports/teams/report";
import { reportCsv } from "./report-csv";
import { reportMarkdown } from "./report-markdown";

interface Format {
  type: string;
  write(report: Report): string | Promise<string>;
}

export const REPORT_FORMATS = {
  md: { type: "text/markdown", write: (report) => reportMarkdown(report, dashboardAddress()) },
  html: {
    type: "text/html",
    // Only this format pays for loading React.
    write: async (report) =>
      (await import("./html/report-file")).reportFile(report, dashboardAddress(), Date.now()),
  },
  json: {
    type: "application/json",
    write: ({ query: _query, ...report }) => `${JSON.stringify(report, null, 2)}\n`,
  },
  csv: { type: "text/csv", write: reportCsv },
} satisfies Record<string, Format>;
