import * as z from "zod";
import { chooseRules, RULE_ORDERS, ruleRows } from "@/reports/rules/list";
import { listEndpoint } from "@/app/api/_lib/list";
import { linter, severity, TEAM } from "@/app/api/_schemas/common";
import { Rule } from "@/app/api/_schemas/rules";

export const GET = listEndpoint({
  id: "listRules",
  summary: "Every built-in and custom rule, with its newest counts in all repositories",
  parameters: {
    ...TEAM,
    severity,
    linter,
    pack: z.string().describe("A pack's name, or `custom`."),
    q: z.string().describe("Text in the id, the summary, or the name of a matching linter or check."),
    sort: z.enum(RULE_ORDERS).describe("`violations` unless given."),
  },
  item: Rule,
  isWhole: true,
  answer: async ({ db, query }) => chooseRules(await ruleRows(db, query), query),
});
