import { z } from "zod";
import { weeksOf } from "../../../../../../reports/repository/headline";
import { trendOf } from "../../../../../../reports/repository/trend";
import { listEndpoint } from "../../../../_lib/list";
import { filtered } from "../../../../_lib/scoped";
import { FILTERS, flows } from "../../../../_schemas/common";

const { introduced, fixed, removed } = flows;

export const GET = listEndpoint({
  id: "listWeeks",
  summary: "Findings introduced, fixed and removed in every week of the range, oldest first",
  parameters: FILTERS,
  item: z.object({ week: z.iso.date().describe("Its Monday, in UTC."), introduced, fixed, removed }),
  isWhole: true,
  async answer(call) {
    const { ledger, range, scope } = await filtered(call);
    return weeksOf(trendOf(ledger, scope), range);
  },
});
