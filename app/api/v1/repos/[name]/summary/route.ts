import { z } from "zod";
import { headlineOf, moversOf } from "../../../../../../reports/repository/headline";
import { describeRange } from "../../../../../../reports/model/period";
import { trendOf } from "../../../../../../reports/repository/trend";
import { endpoint } from "../../../../_lib/endpoint";
import { filtered } from "../../../../_lib/scoped";
import { change, counts, FILTERS, flows, Range, score } from "../../../../_schemas/common";
import { Point } from "../../../../_schemas/repository";

const Summary = z.object({
  range: Range.extend({ commits: z.int() }),
  score,
  change,
  ...counts,
  ...flows,
  written: z
    .object({ score, sites: z.int(), violations: z.int() })
    .describe("The code written in the range."),
  setbacks: z.array(Point).describe("The commits that set it back most."),
  gains: z.array(Point).describe("The commits that helped it most."),
});

export const GET = endpoint({
  id: "getSummary",
  summary: "The state at the end of a range, what the range did, and the commits that moved it most",
  parameters: FILTERS,
  returns: Summary,
  async answer(call) {
    const { ledger, range, scope } = await filtered(call);
    const trend = trendOf(ledger, scope);
    const isCount = ledger.policy.rules.some((rule) => rule.id === scope.rule && rule.countOnly);
    return {
      range: describeRange(range),
      ...headlineOf(ledger, range.span, scope, trend),
      ...moversOf(trend, range.span, isCount ? "violations" : "score"),
    };
  },
});
