import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

const ADVICE = "take the second result of the type assertion, and handle false";
const UNCHECKED = "type assertion must be checked";

/** The values of the assignment or declaration that an expression is part of. */
function valuesAround(node: GoNode): GoNode | undefined {
  const list = node.closest("expression_list", "func_literal");
  const isGiven = list?.field === "right" || (list?.field === "value" && list.parent?.type === "var_spec");
  return isGiven ? list : undefined;
}

function targetCount(statement: GoNode): number {
  return (statement.child("left")?.children ?? statement.childrenIn("name")).length;
}

/** forcetypeassert speaks once for a whole assignment, and not for an assertion within another. */
function peerProblem(assertion: GoNode, values: GoNode | undefined, go: GoView): string | undefined {
  if (!values) return assertion.closest("type_assertion_expression") ? undefined : UNCHECKED;
  const first = go.all("type_assertion_expression", values).find((other) => valuesAround(other) === values);
  if (first !== assertion) return undefined;
  if (values.children.length > 1 || values.children[0]?.type === "call_expression")
    return "right hand must be only type assertion";
  return targetCount(values.parent!) === 2 ? undefined : UNCHECKED;
}

export default defineRule({
  id: "checked-assertion",
  severity: "design",
  peers: [{ linter: "forcetypeassert", message: "{problem}" }],
  docs: {
    summary: "Take both results of a type assertion.",
    site: "A type assertion, other than to `any`.",
    why: "With one result, a value of another type is a panic. With two, the code says what happens then.",
    bad: "func name(v any) string { return v.(string) }",
    good: `func name(v any) string {
	s, ok := v.(string)
	if !ok {
		return "unnamed"
	}
	return s
}`,
    source: uberGuide,
    notes: "`s, _ := v.(string)` complies: it cannot panic.",
  },
  visit: {
    type_assertion_expression(assertion, go) {
      if (/^(?:any|interface\s*\{\s*\})$/.test(assertion.child("type")?.text ?? "")) return;
      const values = valuesAround(assertion);
      const isAlone = values?.children.length === 1 && unparenthesized(values.children[0]!) === assertion;
      if (isAlone && targetCount(values.parent!) === 2) return go.expect(assertion, true, "");
      const problem = peerProblem(assertion, values, go);
      go.expect(problem && values ? values.parent! : assertion, false, ADVICE, { words: { problem } });
    },
  },
});
