import { z } from "zod";
import type { Query } from "../../../reports/model/parameters";
import { FILTERS } from "./common";
import { Finding } from "./repository";

export const FINDING_FILTERS = {
  state: Finding.shape.state.describe("`open` unless given."),
  ...FILTERS,
  file: z.string().describe("One file's path."),
  q: z.string().describe("Text in the path or the message."),
  sort: z.enum(["newest", "oldest", "path", "rule"]).describe("`newest` unless given."),
};

/** A page's range belongs to its chart, so it filters findings only when asked. Here it always does. */
export function introducedInRange(query: Query): Query {
  return { ...query, introduced: "in-range" };
}
