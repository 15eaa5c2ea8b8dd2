import * as z from "zod";
import { COMMIT_ORDERS, commitList } from "@/reports/repository/commit-list";
import { openRepository } from "@/reports/repository/open";
import { listEndpoint } from "@/app/api/_lib/list";
import { FILTERS } from "@/app/api/_schemas/common";
import { Point } from "@/app/api/_schemas/repository";

export const GET = listEndpoint({
  id: "listCommits",
  summary: "Commits, searched and sorted",
  parameters: {
    ...FILTERS,
    q: z.string().describe("Text in the subject, the start of a hash, or a tag."),
    only: z.enum(["findings"]).describe("Only commits that changed a finding."),
    sort: z.enum(COMMIT_ORDERS).describe("`newest` unless given."),
  },
  item: Point.extend({ tags: z.array(z.string()) }),
  answer: async ({ db, query }) => commitList(await openRepository(db, query)),
});
