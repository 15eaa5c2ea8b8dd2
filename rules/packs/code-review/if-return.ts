import { nextSibling } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

/** A function that returns only an error complies by ending in `return f()`. */
function keepDirect(func: GoNode, go: Visit<unknown, never>): void {
  const last = func.child("body")?.children.at(-1);
  const isDirect =
    last?.type === "return_statement" && last.children[0]?.children[0]?.type === "call_expression";
  if (isDirect && func.child("result")?.text === "error") go.expect(last, true, "");
}

export default defineRule({
  id: "if-return",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "if-return",
      message: "redundant if ...; err != nil check, just return error instead.",
    },
  ],
  docs: {
    summary: "Return a last call's error as it is, instead of testing it and then returning `nil`.",
    site: "`if err := f(); err != nil { return err }` followed by `return nil`, or a function that ends by returning a call's error.",
    why: "Both paths return what the call gave, so four lines say no more than one.",
    bad: `func save() error {
	if err := flush(); err != nil {
		return err
	}
	return nil
}`,
    good: `func save() error {
	return flush()
}`,
    source: reviveRules,
    notes:
      "With a comment among those lines nothing is checked. There is no fix: if the call returns a pointer type, a nil one becomes an error that is not nil.",
  },
  visit: {
    function_declaration: keepDirect,
    method_declaration: keepDirect,
    if_statement(statement, go) {
      const name = statement.child("initializer")?.child("left");
      if (name?.children.length !== 1 || statement.child("alternative") || statement.parent?.type !== "block")
        return;
      const next = nextSibling(statement);
      if (next?.type !== "return_statement" || next.children[0]?.text !== "nil") return;
      const [only, ...more] = statement.child("consequence")!.children;
      if (only?.type !== "return_statement" || more.length > 0 || only.children[0]?.text !== name.text)
        return;
      if (statement.child("condition")?.text.replaceAll(" ", "") !== `${name.text}!=nil`) return;
      if (go.comments.some(({ start }) => statement.start < start && start < next.start)) return;
      go.expect(statement, false, "return the call's error directly");
    },
  },
});
