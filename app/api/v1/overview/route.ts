import { z } from "zod";
import { overview } from "../../../../reports/overview";
import { endpoint } from "../../_lib/endpoint";
import { change, counts, preset, score } from "../../_schemas/common";

export const GET = endpoint({
  id: "getOverview",
  summary: "The totals of all repositories",
  parameters: { range: preset.describe("What `change` covers; `1y` unless given.") },
  returns: z.object({
    repositories: z.int(),
    failing: z.int().describe("Repositories whose last sync failed, or whose policy is broken."),
    commits: z.int(),
    score,
    change,
    ...counts,
  }),
  answer: async ({ db, query }) => (await overview(db, { range: query.range })).totals,
});
