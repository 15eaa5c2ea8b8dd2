import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { numberIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { limit } from "./functions";

const options = z.strictObject({ max: limit(2, "The most results that one assignment may discard.") });
type Options = z.infer<typeof options>;

function visitor(assignment: GoNode, go: Visit<Options, never>): void {
  const blanks = assignment.children[0]!.children.filter((target) => target.text === "_").length;
  if (blanks === 0) return;
  if (blanks <= go.options.max) return go.expect(assignment, true, "");
  // dogsled reads only the outermost statements of a declared function.
  const isOutermost = assignment.parent?.parent?.parent?.type === "source_file";
  go.expect(
    assignment,
    false,
    `${blanks} results are discarded: call something that returns only what is needed`,
    {
      words: { blanks: isOutermost ? `${blanks}` : undefined },
    },
  );
}

export default defineRule<never, Options>({
  id: "blank-results",
  severity: "style",
  optIn: true,
  options,
  peers: [
    {
      linter: "dogsled",
      message: "declaration has {blanks} blank identifiers",
      settings: ["max-blank-identifiers"],
      follow: (settings) => ({ max: numberIn(settings["max-blank-identifiers"]) ?? 2 }),
    },
  ],
  docs: {
    summary: "Discard few results in one assignment.",
    site: "An assignment with `_` on its left.",
    why: "A reader has to count commas to learn which result is kept, and an error is easily among those that are not.",
    bad: `func host(address string) string {
	_, name, _, _ := parse(address)
	return name
}`,
    good: `func host(address string) string {
	parts, _ := parse(address)
	return parts.host
}`,
    source: commonLinters,
  },
  visit: { assignment_statement: visitor, short_var_declaration: visitor },
});
