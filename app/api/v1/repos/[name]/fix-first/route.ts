import { z } from "zod";
import { hotFilesAt } from "../../../../../../reports/repository/hotspots";
import { readRange } from "../../../../../../reports/model/period";
import { listEndpoint } from "../../../../_lib/list";
import { repositoryOf } from "../../../../_lib/scoped";
import { RANGE } from "../../../../_schemas/common";

export const GET = listEndpoint({
  id: "listFixFirst",
  summary: "The files to fix first, ranked by violations times recent edits",
  parameters: {
    to: RANGE.to.describe("The date, time or commit at which to rank them; the newest commit unless given."),
  },
  item: z.object({
    path: z.string(),
    violations: z.int(),
    edits: z.int().describe("The commits that changed it in the year before."),
    rule: z.string().describe("The rule that it breaks most."),
  }),
  async answer(call) {
    const { ledger } = await repositoryOf(call);
    return hotFilesAt(ledger, readRange(ledger, call.query).span.to);
  },
});
