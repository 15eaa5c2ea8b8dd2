import type { GoNode } from "./node";
import { FUNCTIONS, argumentsOf, baseType, unparenthesized } from "./syntax";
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

/** The type that `T{}`, `&T{}`, `new(T)`, `make(T)` or `x.(T)` names. */
function typeOfValue(expression: GoNode | undefined, go: GoView): GoNode | undefined {
  const value = expression?.child("operator")?.type === "&" ? expression.child("operand") : expression;
  if (value?.type === "composite_literal" || value?.type === "type_assertion_expression")
    return value.child("type");
  const callee = value?.type === "call_expression" ? value.child("function") : undefined;
  return go.isBuiltin(callee, "new") || go.isBuiltin(callee, "make") ? argumentsOf(value!)[0] : undefined;
}

/** The type of a declared name without its pointer, where the declaration spells it out. */
export function declaredType(name: GoNode | undefined, go: GoView): GoNode | undefined {
  if (!name || name.parent?.type === "variadic_parameter_declaration") return undefined;
  const type = (name.field === "name" && name.parent?.child("type")) || typeOfValue(initialValue(name), go);
  return type && baseType(type);
}

/** Like `declaredType`, for a use of a parameter or a local. */
export function typeOfLocal(expression: GoNode | undefined, go: GoView): GoNode | undefined {
  return expression?.type === "identifier" ? declaredType(go.declarationOf(expression), go) : undefined;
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
