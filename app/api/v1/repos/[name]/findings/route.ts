import { findingList, findingScope } from "@/reports/findings/list";
import { listEndpoint } from "@/app/api/_lib/list";
import { FINDING_FILTERS } from "@/app/api/_schemas/findings";
import { Finding } from "@/app/api/_schemas/repository";

export const GET = listEndpoint({
  id: "listFindings",
  summary: "A repository's findings",
  description: "The same as `/findings` with `repo`.",
  parameters: FINDING_FILTERS,
  item: Finding,
  answer: async ({ db, query }) => findingList(await findingScope(db, query)),
});
