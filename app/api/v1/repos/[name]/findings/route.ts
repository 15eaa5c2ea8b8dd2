import { findingList } from "../../../../../../reports/findings";
import { listEndpoint } from "../../../../_lib/list";
import { repositoryOf } from "../../../../_lib/scoped";
import { FINDING_FILTERS, introducedInRange } from "../../../../_schemas/findings";
import { Finding } from "../../../../_schemas/repository";

export const GET = listEndpoint({
  id: "listFindings",
  summary: "Findings as of the newest commit",
  description: "A range keeps those that were introduced in it.",
  parameters: FINDING_FILTERS,
  item: Finding,
  answer: async (call) => findingList(await repositoryOf(call), introducedInRange(call.query)),
});
