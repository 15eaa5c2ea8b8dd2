import type { GoNode } from "../../go/node";
import type { GoView } from "../../go/view";
import { defineRule } from "../../rule";
import { bestPractices } from "../../sources";

function usesOwnVariable(statement: GoNode, alternative: GoNode, go: GoView): boolean {
  const initializer = statement.child("initializer");
  if (initializer?.type !== "short_var_declaration") return false;
  const names = initializer.child("left")?.children ?? [];
  return names.some((name) => go.usesOf(name).some((use) => alternative.contains(use)));
}

export default defineRule({
  id: "early-return",
  severity: "style",
  peer: { linter: "revive", checks: ["indent-error-flow"] },
  docs: {
    summary: "Leave out the `else` after a block that returns.",
    site: "An `if` whose block ends in `return`.",
    why: "The `else` says nothing that the `return` has not, and pushes the usual path to the right. Without it, a function reads straight down its left edge.",
    bad: `func half(n int) int {
	if n < 0 {
		return 0
	} else {
		return n / 2
	}
}`,
    good: `func half(n int) int {
	if n < 0 {
		return 0
	}
	return n / 2
}`,
    source: bestPractices,
    notes:
      "An else-if chain is no site, though revive reports one whose every branch returns: its branches are equals. Nor is an `else` that uses a variable declared in the `if` header, which would go out of scope.",
  },
  visit: {
    if_statement(statement, go) {
      if (statement.child("consequence")?.children.at(-1)?.type !== "return_statement") return;
      const alternative = statement.child("alternative");
      if (statement.field === "alternative" || alternative?.type === "if_statement") return;
      if (alternative && usesOwnVariable(statement, alternative, go)) return;
      const advice = "drop the else and outdent its block: the if block ends in a return";
      go.expect(statement.token("else") ?? statement, !alternative, advice);
    },
  },
});
