import { checklist } from "../../../../../../../reports/render/checklist";
import { endpoint } from "../../../../../_lib/endpoint";
import { repositoryOf } from "../../../../../_lib/scoped";
import { FINDING_FILTERS, introducedInRange } from "../../../../../_schemas/findings";

export const GET = endpoint({
  id: "getChecklist",
  summary: "The first 1,000 findings, as a Markdown task list",
  parameters: FINDING_FILTERS,
  produces: ["text/markdown"],
  async answer(call) {
    const text = await checklist(await repositoryOf(call), introducedInRange(call.query));
    return new Response(text, { headers: { "Content-Type": "text/markdown; charset=utf-8" } });
  },
});
