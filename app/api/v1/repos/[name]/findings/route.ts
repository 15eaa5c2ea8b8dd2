import { findingList, findingScope } from "@/reports/findings/list";
import { listEndpoint } from "@/app/api/_lib/list";
import { FINDING_FILTERS, introducedInRange } from "@/app/api/_schemas/findings";
import { Finding } from "@/app/api/_schemas/repository";

export const GET = listEndpoint({
  id: "listFindings",
  summary: "A repository's findings, as of the newest commit or of `asOf`",
  description: "Here `range`, `from` and `to` keep those that were introduced in that range.",
  parameters: FINDING_FILTERS,
  item: Finding,
  answer: async ({ db, query }) => findingList(await findingScope(db, introducedInRange(query))),
});
