import { defineRule } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";
import { unchangedLocal } from "./staticcheck/variables";

export default defineRule({
  id: "failed-assertion",
  severity: "bug",
  peers: [
    {
      linter: "staticcheck",
      check: "SA9008",
      message:
        "{name} refers to the result of a failed type assertion and is a zero value, not the value that was being type-asserted",
      lacks: "variables that are assigned again",
    },
  ],
  docs: {
    summary: "Do not use the result of a type assertion in the branch where it failed.",
    site: "An `if v, ok := v.(T); ok` with an `else`. Each use of `v` there is a finding.",
    why: "The new variable hides the old one in the `else` too, where it is the zero value of the asserted type.",
    bad: `func show(v any) {
	if v, ok := v.(int); ok {
		println(v + 1)
	} else {
		println("not a number:", v)
	}
}`,
    good: `func show(v any) {
	if v, ok := v.(int); ok {
		println(v + 1)
	} else {
		println("not a number")
	}
}`,
    source: staticcheckBugs,
  },
  visit: {
    type_assertion_expression(assertion, go) {
      const declaration = assertion.parent!.parent!;
      if (declaration.field !== "initializer" || declaration.type !== "short_var_declaration") return;
      const [result, ok] = declaration.child("left")!.children;
      const otherwise = declaration.parent!.child("alternative");
      if (!otherwise || !ok || declaration.parent!.child("condition")!.text !== ok.text) return;
      const name = result!.text;
      if (assertion.child("operand")!.text !== name) return;
      const uses = go.usesOf(result!).filter((use) => otherwise.contains(use));
      if (uses.length === 0) return go.expect(assertion, true, "");
      const advice = `${name} is a zero value here: give the result of the assertion another name`;
      if (unchangedLocal(uses[0], go))
        for (const use of uses) go.expect(use, false, advice, { words: { name } });
    },
  },
});
