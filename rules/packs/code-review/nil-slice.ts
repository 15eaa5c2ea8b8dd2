import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { isAssigned, valueGivenTo } from "@/rules/go/writes";
import { type Visit, defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const TELLS_NIL_FROM_EMPTY = /json|yaml|marshal|encode|DeepEqual|non-nil|not nil|\bnull\b/i;

/** The slice type of `[]T{}` or `make([]T, 0)`. */
function emptySliceType(value: GoNode, go: GoView): GoNode | undefined {
  if (value.type === "composite_literal")
    return value.child("body")?.children.length === 0 ? value.child("type") : undefined;
  if (value.type !== "call_expression" || !go.isBuiltin(value.children[0], "make")) return undefined;
  const [type, length, capacity] = argumentsOf(value);
  return length?.text === "0" && !capacity ? type : undefined;
}

function isAppendedTo(name: GoNode, go: GoView): boolean {
  return go.usesOf(name).some((use) => isAssigned(use) && valueGivenTo(use)?.text.startsWith("append("));
}

/** A struct is often what gets encoded, far from here. */
function fillsField(use: GoNode): boolean {
  if (use.parent?.type === "literal_element") return use.parent.field === "value";
  const targets = use.parent?.field === "right" ? use.parent.parent?.child("left")?.children : undefined;
  return targets?.some(({ type }) => type === "selector_expression" || type === "index_expression") ?? false;
}

function check(declaration: GoNode, go: Visit<unknown, never>): void {
  const names = declaration.child("left")?.children ?? declaration.childrenIn("name");
  const [name] = names;
  if (!name || names.length > 1) return;
  const value = valueGivenTo(name);
  const type = value ? emptySliceType(value, go) : declaration.child("type");
  const func = type?.type === "slice_type" ? enclosingFunction(declaration) : undefined;
  if (!func || !isAppendedTo(name, go)) return;
  if (value && (TELLS_NIL_FROM_EMPTY.test(func.text) || go.usesOf(name).some(fillsField))) return;
  go.expect(name, !value, `write \`var ${name.text} ${type!.text}\`: append takes a nil slice`);
}

export default defineRule({
  id: "nil-slice",
  severity: "style",
  peers: [],
  docs: {
    summary: "Start a slice that you append to as `var s []T`, not as an empty one.",
    site: "A local slice that starts with no elements and no capacity, and is appended to, outside tests.",
    why: "A nil slice has the same length, ranges and appends alike, and is what the rest of Go returns for nothing.",
    bad: `func doubled(ns []int) []int {
	out := []int{}
	for _, n := range ns {
		out = append(out, 2*n)
	}
	return out
}`,
    good: `func doubled(ns []int) []int {
	var out []int
	for _, n := range ns {
		out = append(out, 2*n)
	}
	return out
}`,
    source: codeReviewComments,
    notes:
      "JSON writes a nil slice as `null` and an empty one as `[]`. So an empty slice is not checked if it fills a field or a map, or if its function mentions encoding, and there is no fix: a caller may encode the result.",
  },
  skips: (file) => file.isTest,
  visit: { short_var_declaration: check, var_spec: check },
});
