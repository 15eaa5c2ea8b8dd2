import type { GoNode } from "./node";
import type { NodeType } from "./node-types";
import { receiverOf, unparenthesized } from "./syntax";

/** A function's one statement, if its body has no other and it is of this type. */
export function soleStatement(declaration: GoNode, type: NodeType): GoNode | undefined {
  const statements = declaration.child("body")?.children;
  return statements?.length === 1 && statements[0]?.type === type ? statements[0] : undefined;
}

/** The name of the field, if a list of expressions is just `r.field` for a method's receiver `r`. */
export function receiverFieldIn(list: GoNode | undefined, method: GoNode): string | undefined {
  const selector = list?.children.length === 1 ? unparenthesized(list.children[0]!) : undefined;
  if (selector?.type !== "selector_expression") return undefined;
  const isOwn = selector.child("operand")?.text === receiverOf(method)?.name?.text;
  return isOwn ? selector.child("field")?.text : undefined;
}
