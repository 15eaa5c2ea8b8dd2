/** Where a local's value comes from, as far as gosec looks. */
import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";

const MADE_OF_PARTS = [
  "binary_expression",
  "literal_value",
  "literal_element",
  "keyed_element",
  "expression_list",
];
const MOST_STEPS = 200;

/** What a local has been given above one of its uses. */
export function valuesAssignedTo(use: GoNode, go: GoView): GoNode[] {
  const name = use.type === "identifier" ? go.declarationOf(use) : undefined;
  if (!name) return [];
  return [name, ...go.usesOf(name)].flatMap((each) => (each.start < use.start && initialValue(each)) || []);
}

/** Whether a value is made of literals, names of the package, and locals that were declared with such values. */
export function isFixed(value: GoNode, go: GoView): boolean {
  const pending = [value];
  for (let node, steps = 0; (node = pending.pop()) && steps < MOST_STEPS; steps++) {
    const parts = partsOf(node, go);
    if (!parts) return false;
    pending.push(...parts.slice(0, MOST_STEPS));
  }
  return true;
}

/** Undefined for what surely varies. */
function partsOf(node: GoNode, go: GoView): GoNode[] | undefined {
  if (MADE_OF_PARTS.includes(node.type)) return node.children.length > 0 ? node.children : undefined;
  if (node.type === "composite_literal") return node.childrenIn("body");
  if (node.type === "index_expression" || node.type === "slice_expression") return node.children.slice(0, 1);
  if (node.type !== "identifier")
    return /^(?:(?!func)\w+_literal|nil|true|false)$/.test(node.type) ? [] : undefined;
  const name = go.declarationOf(node);
  if (!name || name.parent?.type === "const_spec") return [];
  const values = name.field === "name" ? name.parent?.child("value") : name.parent?.parent?.child("right");
  return values?.type === "expression_list" ? [values] : undefined;
}
