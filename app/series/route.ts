import * as z from "zod";
import { seriesChoices } from "@/reports/charts/choices";
import { endpoint } from "@/app/api/_lib/endpoint";

/** For the charts' picker. It is not part of the public API. */
export const GET = endpoint({
  id: "listSeriesChoices",
  summary: "The rules, packages and repositories that can be added to a chart",
  parameters: { team: z.string(), repo: z.string(), q: z.string(), compare: z.string() },
  answer: async ({ db, query }) => Response.json(await seriesChoices(db, query)),
});
