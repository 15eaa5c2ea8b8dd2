import * as z from "zod";
import { listExceptions, parseChoice, searchExceptions } from "@/reports/exceptions/search";
import { listEndpoint } from "@/app/api/_lib/list";
import { TEAM } from "@/app/api/_schemas/common";
import { Exception } from "@/app/api/_schemas/exceptions";
import { ANY_REPOSITORY } from "@/app/api/_schemas/findings";

export const GET = listEndpoint({
  id: "listExceptions",
  summary: "The suppression comments that stand today, those in most need of attention first",
  parameters: {
    ...TEAM,
    repo: ANY_REPOSITORY.repo,
    rule: z.string().describe("Only those that name this rule."),
    linter: z.string().describe("Only those that name this linter."),
    reason: z.enum(["given", "none"]).describe("Only those with a reason, or with none."),
    status: Exception.shape.status,
  },
  item: Exception,
  async answer({ db, query, params }) {
    const choice = parseChoice(params);
    return listExceptions(await searchExceptions(db, query), choice);
  },
});
