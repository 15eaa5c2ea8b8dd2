import { metrics } from "@/reports/render/metrics";
import { endpoint } from "@/app/api/_lib/endpoint";

export const GET = endpoint({
  id: "getMetrics",
  summary: "Scores and the state of syncs, for Prometheus",
  produces: ["text/plain"],
  async answer({ db, query }) {
    const { text, contentType } = await metrics(db, query.viewer);
    return new Response(text, { headers: { "Content-Type": contentType } });
  },
});
