import * as z from "zod";
import { ruleReport } from "@/reports/rules/rule";
import { listEndpoint } from "@/app/api/_lib/list";
import { figures, RANGE, sparkline, TEAM } from "@/app/api/_schemas/common";
import { RuleOutcome } from "@/app/api/_schemas/rules";

export const GET = listEndpoint({
  id: "listRuleRepositories",
  summary: "A rule in each repository that has it on, most violations first",
  parameters: { ...RANGE, ...TEAM },
  item: z.object({ name: z.string(), ...RuleOutcome.shape, sparkline, ...figures }),
  answer: async ({ db, query }) => (await ruleReport(db, query)).repositories,
});
