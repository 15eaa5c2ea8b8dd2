import * as z from "zod";
import { breakdownOf } from "@/reports/repository/breakdown";
import { heatMapOf } from "@/reports/repository/hotspots";
import { openRepository } from "@/reports/repository/open";
import { endpoint } from "@/app/api/_lib/endpoint";
import { FILTERS, packagePath, score, sites } from "@/app/api/_schemas/common";

export const GET = endpoint({
  id: "getHeatMap",
  summary: "The packages with the most violations, against the rules with the most",
  parameters: FILTERS,
  returns: z.object({
    rules: z.array(z.string()),
    rows: z.array(
      z.object({
        path: packagePath,
        cells: z.array(z.object({ score, ...sites })).describe("One for each rule."),
      }),
    ),
  }),
  async answer({ db, query }) {
    const repository = await openRepository(db, query);
    const { rules, rows } = heatMapOf(repository, breakdownOf(repository));
    return { rules, rows: rows.map(({ name, cells }) => ({ path: name, cells })) };
  },
});
