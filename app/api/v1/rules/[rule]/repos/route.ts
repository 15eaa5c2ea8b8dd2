import { z } from "zod";
import { ruleReport } from "../../../../../../reports/rules/rule";
import { listEndpoint } from "../../../../_lib/list";
import { RANGE, sparkline } from "../../../../_schemas/common";
import { RuleOutcome } from "../../../../_schemas/rules";

export const GET = listEndpoint({
  id: "listRuleRepositories",
  summary: "A rule in each repository that has it on, most violations first",
  parameters: RANGE,
  item: z.object({ name: z.string(), ...RuleOutcome.shape, sparkline }),
  answer: async ({ db, query, segment }) => (await ruleReport(db, segment("rule"), query)).repositories,
});
