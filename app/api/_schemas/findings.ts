import * as z from "zod";
import { FINDING_ORDERS } from "@/prisma/store/reports/findings";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { type Query, viewed } from "@/reports/model/query";
import { FILTERS } from "./common";
import { Finding } from "./repository";

const kind = z.enum(EVENT_KINDS);

export const FINDING_FILTERS = {
  state: Finding.shape.state.describe("`open` unless given."),
  kind: kind.describe("In place of `state`: the findings to which this happened in the period."),
  asOf: z.string().describe("A date, an ISO time or, in one repository, a commit's hash."),
  ...FILTERS,
  week: z.string().describe("An ISO week, as in `period`."),
  file: z.string().describe("One file's path."),
  q: z.string().describe("Text in the path or the message."),
  sort: z
    .enum(FINDING_ORDERS)
    .describe("`newest` in one repository, and `severity` across them, unless given."),
};

export const ANY_REPOSITORY = {
  repo: z.string().describe("One repository."),
  introduced: z
    .enum(["in-range"])
    .describe("Only those that the period introduced, as they are at the newest commit."),
  ...FINDING_FILTERS,
};

/** On a repository's own routes, `range`, `from` and `to` tell when a finding was introduced. */
export function introducedInRange(query: Query): Query {
  return query.period.calendar ? query : viewed(query, { ...query.view, introduced: "in-range" });
}
