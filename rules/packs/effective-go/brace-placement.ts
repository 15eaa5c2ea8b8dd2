import type { GoNode } from "@/rules/go/node";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

function check(statement: GoNode, go: Visit<unknown, never>): void {
  const brace = statement.child("consequence") ?? statement.child("body") ?? statement.token("{");
  if (!brace) return;
  const endsBeside = (part: GoNode): boolean => part.start < brace.start && part.endRow === brace.row;
  const complies = statement.tokens.some(endsBeside) || statement.children.some(endsBeside);
  go.expect(statement, complies, "move the opening brace up to the end of the header's line");
}

export default defineRule({
  id: "brace-placement",
  severity: "style",
  peers: [],
  docs: {
    summary: "Put a control statement's opening brace on the last line of its header.",
    site: "An `if`, `for`, `switch` or `select`.",
    why: "Go puts a semicolon at the end of the header's line. With the brace below it, most headers do not compile, and `switch f()` silently becomes a switch on `true`.",
    bad: `func sign(n int) int {
	if n < 0
	{
		return -1
	}
	return 1
}`,
    good: `func sign(n int) int {
	if n < 0 {
		return -1
	}
	return 1
}`,
    source: effectiveGo,
  },
  visit: {
    if_statement: check,
    for_statement: check,
    expression_switch_statement: check,
    type_switch_statement: check,
    select_statement: check,
  },
});
