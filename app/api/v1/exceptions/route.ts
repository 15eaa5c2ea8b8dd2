import * as z from "zod";
import { EXCEPTION_STATUSES } from "@/reports/exceptions/list";
import { findExceptions } from "@/reports/exceptions/search";
import { oneOf } from "@/reports/model/parameters";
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
    status: Exception.shape.status,
  },
  item: Exception,
  async answer({ db, query, params }) {
    const status = oneOf(params, "status", EXCEPTION_STATUSES);
    const { items } = await findExceptions(db, query);
    return items.filter((item) => status === undefined || item.status === status);
  },
});
