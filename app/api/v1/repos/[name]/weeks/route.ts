import * as z from "zod";
import { openRepository } from "@/reports/repository/open";
import { weeksOf } from "@/reports/repository/trend";
import { listEndpoint } from "@/app/api/_lib/list";
import { FILTERS, flows } from "@/app/api/_schemas/common";

const { introduced, fixed, removed } = flows;

export const GET = listEndpoint({
  id: "listWeeks",
  summary: "Findings introduced, fixed and removed in every week of the range, oldest first",
  parameters: FILTERS,
  item: z.object({ week: z.iso.date().describe("Its Monday."), introduced, fixed, removed }),
  isWhole: true,
  answer: async ({ db, query }) => weeksOf(await openRepository(db, query)),
});
