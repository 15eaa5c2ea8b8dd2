import * as z from "zod";
import { hotFiles } from "@/reports/repository/hotspots";
import { openRepository } from "@/reports/repository/open";
import { listEndpoint } from "@/app/api/_lib/list";
import { RANGE, TEAM } from "@/app/api/_schemas/common";

export const GET = listEndpoint({
  id: "listFixFirst",
  summary: "The files to fix first, those with bugs, then by findings times recent edits",
  parameters: {
    ...TEAM,
    to: RANGE.to.describe("The date, time or commit at which to rank them; the newest commit unless given."),
  },
  item: z.object({
    path: z.string(),
    violations: z.int(),
    edits: z.int().describe("The commits that changed it in the year before."),
    rule: z
      .string()
      .describe("The most severe rule that it violates; among equals, the one with most findings."),
    bugs: z.int(),
  }),
  answer: async ({ db, query }) => hotFiles(await openRepository(db, query)),
});
