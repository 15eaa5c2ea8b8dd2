import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { numberIn } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  max: z.int().min(-1).default(4).describe("The highest cost that an `if` may have, with all that is in it."),
});

function costOf(node: GoNode, depth: number): number {
  if (node.type !== "if_statement")
    return node.children.reduce((sum, child) => sum + costOf(child, depth), 0);
  const own = (node.field === "alternative" ? 1 : depth) + costOf(node.child("consequence")!, depth + 1);
  const alternative = node.child("alternative");
  if (!alternative) return own;
  return (
    own + (alternative.type === "block" ? 1 + costOf(alternative, depth + 1) : costOf(alternative, depth))
  );
}

export default defineRule<never, z.infer<typeof options>>({
  id: "nested-if",
  severity: "design",
  optIn: true,
  options,
  peers: [
    {
      linter: "nestif",
      message: "`if {condition}` has complex nested blocks (complexity: {cost})",
      settings: ["min-complexity"],
      follow: (settings) => ({ max: (numberIn(settings["min-complexity"]) ?? 5) - 1 }),
    },
  ],
  docs: {
    summary: "Keep the branches inside an `if` few and shallow.",
    site: "An `if` in a function or a method that is not inside another `if`.",
    why: "Every inner branch holds only under all the conditions around it. Guard clauses let a reader forget each condition once it is past.",
    bad: `func refund(o *order) {
	if o != nil {
		if o.paid {
			if o.returned {
				if o.intact {
					pay(o)
				}
			}
		}
	}
}`,
    good: `func refund(o *order) {
	if o == nil || !o.paid {
		return
	}
	if o.returned && o.intact {
		pay(o)
	}
}`,
    source: commonLinters,
    notes: "Each inner `if` costs as much as there are `if`s around it. An `else` or `else if` costs 1.",
  },
  visit: {
    if_statement(statement, go) {
      const around = statement.closest("if_statement", "function_declaration", "method_declaration");
      if (!around || around.type === "if_statement") return;
      const cost = costOf(statement, 0);
      if (cost <= go.options.max) return go.expect(statement, true, "");
      go.expect(
        statement,
        false,
        "flatten this if: return early, or move its inner branches into a function",
        {
          words: { condition: statement.child("condition")?.text, cost: `${cost}` },
        },
      );
    },
  },
});
