import type { GoNode } from "../../go/node";
import { nextSibling } from "../../go/control-flow";
import { defineRule, type Visit } from "../../rule";
import { effectiveGo } from "../../sources";

function statementAfter(statement: GoNode): GoNode | undefined {
  if (statement.parent?.type === "labeled_statement") return statementAfter(statement.parent);
  let next = nextSibling(statement);
  while (next?.type === "empty_statement") next = nextSibling(next);
  return next;
}

function check(jump: GoNode, go: Visit<unknown, never>): void {
  const next = statementAfter(jump);
  if (!next || next.type === "labeled_statement") return go.expect(jump, true, "");
  const keyword = jump.type === "expression_statement" ? "panic" : jump.type.replace("_statement", "");
  go.expect(next, false, `this never runs: delete it, or move it above the ${keyword}`);
}

export default defineRule({
  id: "unreachable-code",
  severity: "design",
  peer: { linter: "govet", checks: ["unreachable"] },
  docs: {
    summary: "Leave no statement after a `return`, `panic`, `goto`, `break` or `continue`.",
    site: "One of those five. The finding points at the statement that cannot run.",
    why: "Code that cannot run misleads its reader, and is often a clean-up or a check that its author believes is happening.",
    bad: `func finish(done func()) int {
	return 0
	done()
}`,
    good: `func finish(done func()) int {
	done()
	return 0
}`,
    source: effectiveGo,
    notes:
      "A labelled statement may follow, as a `goto` can reach it. vet also reports code after an endless loop, or after an `if` or `switch` whose branches all leave.",
  },
  visit: {
    return_statement: check,
    goto_statement: check,
    break_statement: check,
    continue_statement: check,
    expression_statement(statement, go) {
      const callee = statement.children[0]?.child("function");
      if (callee?.type === "identifier" && go.isBuiltin(callee, "panic")) check(statement, go);
    },
  },
});
