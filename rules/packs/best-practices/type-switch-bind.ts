import { plural } from "@/lib/format";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import { isAssigned, rootOf } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

/** Whether a case asserts the value to the one type that the case has already established. */
function assertsAgain(clause: GoNode, value: GoNode, go: GoView): boolean {
  const [type, ...otherTypes] = clause.childrenIn("type");
  const root = rootOf(value);
  if (!type || !root || otherTypes.length > 0) return false;
  const isValue = (node: GoNode | undefined): boolean =>
    node?.text === value.text && go.declarationOf(rootOf(node)!) === go.declarationOf(root);
  const assertion = go
    .all("type_assertion_expression", clause)
    .find((node) => node.child("type")?.text === type.text && isValue(node.child("operand")));
  if (!assertion) return false;
  const isReplaced = (node: GoNode): boolean =>
    isAssigned(node) && node.parent!.parent!.end <= assertion.start && isValue(node);
  return !go.all(value.type, clause).some(isReplaced);
}

function assertsNothingElse(clause: GoNode, value: GoNode, go: GoView): boolean {
  return go
    .all("type_assertion_expression", clause)
    .every(
      (node) =>
        node.child("operand")?.text === value.text && node.child("type")?.text === clause.child("type")?.text,
    );
}

export default defineRule({
  id: "type-switch-bind",
  severity: "style",
  peers: [
    {
      linter: "staticcheck",
      check: "S1034",
      message:
        "assigning the result of this type assertion to a variable (switch {name} := {name}.(type)) could eliminate type assertions in switch cases",
    },
    {
      linter: "gocritic",
      check: "typeSwitchVar",
      message: "{cases} can benefit from type switch with assignment",
    },
  ],
  docs: {
    summary: "Bind the value in a type switch instead of asserting it again in each case.",
    site: "A type switch that binds its value, or whose cases assert it.",
    why: "The switch has already found the type. A second assertion repeats it, and panics once someone edits the case but not the assertion.",
    bad: `func size(v any) int {
	switch v.(type) {
	case string:
		return len(v.(string))
	}
	return 0
}`,
    good: `func size(v any) int {
	switch v := v.(type) {
	case string:
		return len(v)
	}
	return 0
}`,
    source: bestPractices,
    notes:
      "A case of several types still needs its assertion, as does an assertion to another type. staticcheck looks only at switches on a plain variable that bind nothing; this rule also covers fields and elements, and a switch that binds the value and asserts it all the same.",
  },
  visit: {
    type_switch_statement(statement, go) {
      const value = statement.child("value");
      if (!value) return;
      const alias = statement.child("alias")?.text;
      const repeating = statement.children.filter(
        (child) => child.type === "type_case" && assertsAgain(child, value, go),
      );
      const isRepeated = repeating.length > 0;
      if (!alias && !isRepeated) return;
      const advice = alias
        ? `use ${alias} in the cases instead of asserting ${value.text} again`
        : `write \`switch x := ${value.text}.(type)\` and use x instead of asserting again`;
      const isPlain =
        value.type === "identifier" && repeating.some((clause) => assertsNothingElse(clause, value, go));
      const words = { name: isPlain ? value.text : undefined, cases: plural(repeating.length, "case") };
      go.expect(statement, !isRepeated, advice, alias ? undefined : { words });
    },
  },
});
