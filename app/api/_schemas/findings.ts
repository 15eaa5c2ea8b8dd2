import * as z from "zod";
import { FINDING_ORDERS } from "@/prisma/store/reports/findings";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { FILTERS } from "./common";
import { Finding } from "./repository";

const kind = z.enum(EVENT_KINDS);

export const FINDING_FILTERS = {
  state: Finding.shape.state.describe(
    "`open` unless given. `open` and `silenced` list those at the end of the period; `fixed` and `removed`, those that ended in it.",
  ),
  kind: kind.describe("In place of `state`: the findings to which this happened in the period."),
  moved: z
    .enum(["in", "out"])
    .describe(
      "In place of `state`: the findings that the period moved into, or out of, the package or team.",
    ),
  introduced: z
    .enum(["in-range"])
    .describe("Only those that the period introduced, as they are at the newest commit."),
  asOf: z.string().describe("A date, an ISO time or, in one repository, a commit's hash."),
  ...FILTERS,
  week: z.string().describe("An ISO week, as in `period`."),
  file: z.string().describe("One file's path."),
  q: z.string().describe("Text in the path or the message."),
  sort: z
    .enum(FINDING_ORDERS)
    .describe("`newest` in one repository, and `severity` across them, unless given."),
};

export const ANY_REPOSITORY = { repo: z.string().describe("One repository."), ...FINDING_FILTERS };
