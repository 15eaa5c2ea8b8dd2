import { breakdownOf } from "../../../../../../reports/repository/breakdown";
import { listEndpoint } from "../../../../_lib/list";
import { filtered } from "../../../../_lib/scoped";
import { FILTERS } from "../../../../_schemas/common";
import { RuleStanding } from "../../../../_schemas/repository";

export const GET = listEndpoint({
  id: "listRepositoryRules",
  summary: "Rules at the end of the range, most violations first",
  parameters: FILTERS,
  item: RuleStanding,
  async answer(call) {
    const { ledger, range, scope } = await filtered(call);
    return breakdownOf(ledger, range, scope).rules;
  },
});
