import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { numberIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { gocognitCount, reviveCount } from "./cognitive-counts";
import { fullNameOf, hasDirective, ifOver, limit, linterLimit, reviveNumber } from "./functions";

const options = z.strictObject({
  max: limit(30, "The highest cognitive complexity that a function may have."),
  reviveMax: linterLimit(
    "A limit as revive counts, in which a function literal costs its depth and `else` is free.",
  ),
});
type Options = z.infer<typeof options>;

function visitor(declaration: GoNode, go: Visit<Options, never>): void {
  if (!declaration.child("body")) return;
  const { max, reviveMax } = go.options;
  const isIgnored = hasDirective(declaration, "//gocognit:ignore", go);
  const gocognit = isIgnored ? undefined : ifOver(gocognitCount(declaration, go), max);
  const revive = reviveMax === undefined ? undefined : ifOver(reviveCount(declaration, go), reviveMax);
  const size = gocognit ?? revive;
  if (!size) return go.expect(declaration, true, "");
  const name = fullNameOf(declaration);
  const advice = `${name} has a cognitive complexity of ${size}: return early, or move nested parts into functions`;
  go.expect(declaration, false, advice, {
    words: { name, gocognit, max: `${max}`, revive, reviveMax: `${reviveMax}` },
  });
}

export default defineRule<never, Options>({
  id: "cognitive-complexity",
  severity: "design",
  optIn: true,
  options,
  peers: [
    {
      linter: "gocognit",
      message: "cognitive complexity {gocognit} of func `{name}` is high (> {max})",
      settings: ["min-complexity"],
      follow: (settings) => ({ max: numberIn(settings["min-complexity"]) ?? 30 }),
    },
    {
      linter: "revive",
      check: "cognitive-complexity",
      message: "function {name} has cognitive complexity {revive} (> max enabled {reviveMax})",
      settings: ["arguments"],
      follow: (settings) => ({ reviveMax: reviveNumber(settings, 0, 7) }),
    },
  ],
  docs: {
    summary: "Keep a function's cognitive complexity within a limit.",
    site: "A function or a method, with the function literals in it.",
    why: "A long flat `switch` is easy to read, and three nested conditions are not. This measure charges for depth, so it finds the functions that people get lost in.",
    bad: `-- options.json --
{ "max": 4 }
-- ship.go --
func ship(orders []order) {
	for _, o := range orders {
		if o.paid {
			if o.packed {
				send(o)
			}
		}
	}
}`,
    good: `-- options.json --
{ "max": 4 }
-- ship.go --
func ship(orders []order) {
	for _, o := range orders {
		if o.paid && o.packed {
			send(o)
		}
	}
}`,
    source: commonLinters,
    notes:
      "An `if`, `for`, `switch` or `select` costs 1 plus its depth. An `else`, a run of `&&` or of `||`, a jump to a label and a recursive call cost 1. `//gocognit:ignore` above a function lifts `max`. The examples lower the limit to stay short.",
  },
  visit: { function_declaration: visitor, method_declaration: visitor },
});
