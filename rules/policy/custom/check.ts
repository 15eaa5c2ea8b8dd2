import { setImmediate } from "node:timers/promises";
import type { Complain } from "../problems";
import { withSiteCaptures } from "./query-captures";
import type { CustomDefinition } from "./schema";

/** Says what is wrong with a tree-sitter query, if anything. */
export type QueryChecker = (query: string) => Promise<string | undefined>;

/** Finds the mistakes that the schema cannot. It stops at a broken query, as compiling one may be slow. */
export async function checkCustomRules(
  definitions: readonly CustomDefinition[],
  checkQuery: QueryChecker,
  complain: Complain,
): Promise<void> {
  for (const [index, definition] of definitions.entries()) {
    if (definitions.findIndex(({ id }) => id === definition.id) < index) {
      complain(["custom", index, "id"], `The custom rule "${definition.id}" is defined twice.`);
    }
    for (const side of ["avoid", "prefer"] as const) {
      const pattern = definition[side];
      if (pattern?.query === undefined) continue;
      pattern.query = withSiteCaptures(pattern.query);
      const mistake = await checkQuery(pattern.query);
      if (mistake) return complain(["custom", index, side, "query"], `The query is broken: ${mistake}`);
      // Compiling holds the thread, so other work gets a turn between two queries.
      await setImmediate();
    }
  }
}
