import { z } from "zod";
import { ruleReport } from "../../../../../reports/rules/rule";
import { endpoint } from "../../../_lib/endpoint";
import { RANGE, Range } from "../../../_schemas/common";
import { Rule, RuleOutcome } from "../../../_schemas/rules";

const text = z.string();
const Doc = z.object({
  site: text,
  why: text,
  bad: text,
  good: text,
  source: text,
  notes: text.nullable(),
  peer: text.nullable(),
});

export const GET = endpoint({
  id: "getRule",
  summary: "A rule's doc, and how all repositories keep it",
  parameters: RANGE,
  returns: Rule.extend({
    doc: Doc.nullable().describe("Null for a custom rule."),
    range: Range,
    inRange: RuleOutcome.describe("At the end of the range. `change` is the mean of the repositories' own."),
    namesakes: z.array(Rule).describe("Repositories' own rules of this id, which are in no other figure."),
  }),
  async answer({ db, query, segment }) {
    const { rule, doc, range, headline, namesakes } = await ruleReport(db, segment("rule"), query);
    return { ...rule, doc, range, namesakes, inRange: headline };
  },
});
