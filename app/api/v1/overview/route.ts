import * as z from "zod";
import { withUsualPeriod } from "@/reports/model/period";
import { lastYear, overviewTotals } from "@/reports/overview";
import { endpoint } from "@/app/api/_lib/endpoint";
import { change, counts, figures, preset, RANGE, score, TEAM } from "@/app/api/_schemas/common";

export const GET = endpoint({
  id: "getOverview",
  summary: "The totals of all repositories",
  parameters: { ...RANGE, ...TEAM, range: preset.describe("What `change` covers; `1y` unless given.") },
  returns: z.object({
    repositories: z.int(),
    failing: z.int().describe("Repositories whose last sync failed, or whose policy is broken."),
    commits: z.int(),
    score,
    change,
    ...counts,
    ...figures,
  }),
  answer: ({ db, query }) => overviewTotals(db, withUsualPeriod(query, lastYear)),
});
