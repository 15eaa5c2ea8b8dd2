import { findingScope } from "@/reports/findings/list";
import { checklist } from "@/reports/render/findings";
import { endpoint } from "@/app/api/_lib/endpoint";
import { FINDING_FILTERS } from "@/app/api/_schemas/findings";

export const GET = endpoint({
  id: "getChecklist",
  summary: "The first 1,000 findings, as a Markdown task list",
  parameters: FINDING_FILTERS,
  produces: ["text/markdown"],
  async answer({ db, query }) {
    const text = await checklist(await findingScope(db, query));
    return new Response(text, { headers: { "Content-Type": "text/markdown; charset=utf-8" } });
  },
});
