import { z } from "zod";
import { commitList } from "../../../../../../reports/repository/commit-list";
import { listEndpoint } from "../../../../_lib/list";
import { repositoryOf } from "../../../../_lib/scoped";
import { FILTERS } from "../../../../_schemas/common";
import { Point } from "../../../../_schemas/repository";

export const GET = listEndpoint({
  id: "listCommits",
  summary: "Commits, searched and sorted",
  parameters: {
    ...FILTERS,
    q: z.string().describe("Text in the subject, the start of a hash, or a tag."),
    only: z.enum(["findings"]).describe("Only commits that changed a finding."),
    sort: z
      .enum(["newest", "oldest", "setback", "gain", "introduced", "fixed"])
      .describe("`newest` unless given."),
  },
  item: Point.extend({ tags: z.array(z.string()) }),
  answer: async (call) => commitList(await repositoryOf(call), call.query),
});
