import { findingList, findingScope } from "@/reports/findings/list";
import { listEndpoint } from "@/app/api/_lib/list";
import { ANY_REPOSITORY } from "@/app/api/_schemas/findings";
import { Finding } from "@/app/api/_schemas/repository";

export const GET = listEndpoint({
  id: "listAllFindings",
  summary: "Findings across repositories, with their owners",
  description: "They are those at the end of the period, or at `asOf`.",
  parameters: ANY_REPOSITORY,
  item: Finding,
  answer: async ({ db, query }) => findingList(await findingScope(db, query)),
});
