import { metrics } from "../../reports/render/metrics";
import { endpoint } from "../api/_lib/endpoint";

export const GET = endpoint({
  id: "getMetrics",
  summary: "Scores and the state of syncs, for Prometheus",
  produces: ["text/plain"],
  async answer({ db }) {
    const { text, contentType } = await metrics(db);
    return new Response(text, { headers: { "Content-Type": contentType } });
  },
});
