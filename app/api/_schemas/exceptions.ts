import * as z from "zod";
import { EXCEPTION_STATUSES } from "@/reports/exceptions/list";
import { moment } from "./common";

export const Exception = z
  .object({
    repository: z.string(),
    path: z.string(),
    line: z.int(),
    text: z.string().describe("The comment as it is written."),
    linters: z
      .array(z.string())
      .describe(
        "Those that it names: `all` for a bare `//nolint`, and `idiometer` for an `//idiometer:ignore`.",
      ),
    isOwn: z.boolean().describe("It is an `//idiometer:ignore`, not another linter's comment."),
    rules: z.array(z.string()).describe("The policy's rules that it names."),
    teams: z.array(z.string()),
    reason: z.string().nullable(),
    until: z.iso.date().nullable().describe("It expires when this day ends."),
    since: moment,
    ageDays: z.int(),
    findings: z.int().describe("How many it covers."),
    status: z
      .enum(EXCEPTION_STATUSES)
      .describe(
        "The first that applies. `uncounted` lacks a required reason; `unused` covers no finding; `unmeasured` is for a linter that no rule of the policy matches.",
      ),
    warnings: z.array(z.string()),
    permalink: z.string().nullable(),
  })
  .meta({ id: "Exception" });
