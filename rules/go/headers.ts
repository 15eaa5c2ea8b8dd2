import type { GoNode } from "./node";

const HEADERS = /^(?:if|for|expression_switch|type_switch)_statement$/;
const ENCLOSING = ["block", "argument_list", "parenthesized_expression", "literal_value"];

/** Whether a node is in a statement's header and in no brackets. In `if x == T{} {`, Go takes the literal's brace for the block's. */
export function isInHeader(node: GoNode): boolean {
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    const isIndex = /^(?:index|slice)_expression$/.test(outer.type) && inner.field !== "operand";
    if (isIndex || ENCLOSING.includes(outer.type) || outer.type.endsWith("_case")) return false;
    if (HEADERS.test(outer.type)) return true;
  }
  return false;
}
