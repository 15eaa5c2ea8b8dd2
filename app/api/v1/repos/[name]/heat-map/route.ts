import { z } from "zod";
import { breakdownOf } from "../../../../../../reports/repository/breakdown";
import { heatMapOf } from "../../../../../../reports/repository/hotspots";
import { endpoint } from "../../../../_lib/endpoint";
import { filtered } from "../../../../_lib/scoped";
import { FILTERS, packagePath, score, sites } from "../../../../_schemas/common";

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
  async answer(call) {
    const { ledger, range, scope } = await filtered(call);
    return heatMapOf(breakdownOf(ledger, range, scope));
  },
});
