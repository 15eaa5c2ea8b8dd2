import { z } from "zod";
import { skippedFiles } from "../../../../../../reports/repository/hotspots";
import { listEndpoint } from "../../../../_lib/list";
import { repositoryOf } from "../../../../_lib/scoped";

export const GET = listEndpoint({
  id: "listSkipped",
  summary: "The files of the newest commit that could not be checked",
  item: z.object({ path: z.string(), reason: z.string() }),
  answer: async (call) => skippedFiles((await repositoryOf(call)).ledger),
});
