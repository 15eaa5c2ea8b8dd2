import type { GoNode } from "./node";
import { FUNCTIONS, unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { isAssigned, valueGivenTo } from "./writes";

/** The value that a declared or assigned name is given; for the first of `v, err := f()`, the call. */
export function initialValue(name: GoNode): GoNode | undefined {
  if (name.field !== "name" && !isAssigned(name)) return undefined;
  const value = valueGivenTo(name);
  if (value) return unparenthesized(value);
  const list = name.field === "name" ? name.parent?.child("value") : name.parent?.parent?.child("right");
  return list?.type === "expression_list" && name.parent?.children[0] === name ? list.children[0] : undefined;
}

/** What a local was declared with, or the expression itself if it is no name. */
export function originOf(expression: GoNode, go: GoView): GoNode | undefined {
  const node = unparenthesized(expression);
  if (node.type !== "identifier") return node;
  const name = go.declarationOf(node);
  return name && initialValue(name);
}

/** The call that runs a function literal on the spot. */
export function invocationOf(literal: GoNode): GoNode | undefined {
  const callee = literal.parent?.type === "parenthesized_expression" ? literal.parent : literal;
  return callee.field === "function" ? callee.parent : undefined;
}

/** Whether code runs only while its package is set up: in `init`, or in a variable's initial value. */
export function runsAtStart(node: GoNode): boolean {
  let owner = node.closest(...FUNCTIONS);
  while (owner?.type === "func_literal") {
    const call = invocationOf(owner);
    if (!call || call.parent?.type === "go_statement") return false;
    owner = owner.closest(...FUNCTIONS);
  }
  return !owner || (owner.type === "function_declaration" && owner.child("name")?.text === "init");
}
