import * as z from "zod";
import { ruleReport } from "@/reports/rules/rule";
import { endpoint } from "@/app/api/_lib/endpoint";
import { figures, Range, RANGE, TEAM } from "@/app/api/_schemas/common";
import { Rule, RuleOutcome } from "@/app/api/_schemas/rules";

const text = z.string();
const Doc = z.object({
  site: text,
  why: text,
  bad: text,
  good: text,
  source: text,
  notes: text.nullable(),
});

export const GET = endpoint({
  id: "getRule",
  summary: "A rule's doc, and how all repositories comply with it",
  parameters: { ...RANGE, ...TEAM },
  returns: Rule.extend({
    doc: Doc.nullable().describe("Null for a custom rule."),
    range: Range,
    inRange: RuleOutcome.extend(figures).describe("At the end of the range."),
    namesakes: z.array(Rule).describe("Repositories' own rules of this id, which are in no other figure."),
  }),
  async answer({ db, query }) {
    const { rule, doc, range, headline, namesakes } = await ruleReport(db, query);
    return { ...rule, doc, range, namesakes, inRange: headline };
  },
});
