import * as z from "zod";
import { skippedFiles } from "@/reports/model/rollup";
import { openRepository } from "@/reports/repository/open";
import { listEndpoint } from "@/app/api/_lib/list";

export const GET = listEndpoint({
  id: "listSkipped",
  summary: "The files of the newest commit that could not be checked",
  item: z.object({ path: z.string(), reason: z.string() }),
  answer: async ({ db, query }) => skippedFiles((await openRepository(db, query)).history.files.values()),
});
