import * as z from "zod";
import { openRepository } from "@/reports/repository/open";
import { summaryOf } from "@/reports/repository/report";
import { endpoint } from "@/app/api/_lib/endpoint";
import { change, counts, figures, FILTERS, flows, Range, score } from "@/app/api/_schemas/common";
import { Point } from "@/app/api/_schemas/repository";

const Summary = z.object({
  range: Range.extend({ commits: z.int() }),
  score,
  change,
  ...counts,
  ...flows,
  ...figures,
  written: z
    .object({ score, sites: z.int(), violations: z.int() })
    .describe("The sites written in the range. `score` is the share of them that comply."),
  setbacks: z.array(Point).describe("The commits that added most findings."),
  gains: z.array(Point).describe("The commits that cleared most."),
});

export const GET = endpoint({
  id: "getSummary",
  summary: "The state at the end of a range, what the range did, and the commits that moved it most",
  parameters: FILTERS,
  returns: Summary,
  async answer({ db, query }) {
    const { newCode, ...summary } = summaryOf(await openRepository(db, query));
    return {
      ...summary,
      written: { score: newCode.compliance, sites: newCode.checked, violations: newCode.violations },
    };
  },
});
