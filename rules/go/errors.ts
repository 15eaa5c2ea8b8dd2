import type { GoNode } from "./node";
import { unparenthesized } from "./syntax";
import { isType } from "./types/predicates";
import type { GoView } from "./view";

/** Whether an expression has the type `error` itself, not just a type that implements it. */
export function isError(expression: GoNode | undefined, go: GoView): boolean {
  return isType(go.typeOf(expression), "error");
}

/** Whether a node is in `Is(error) bool`, the method that `errors.Is` calls to compare one error of a chain. */
export function isInIsMethod(node: GoNode): boolean {
  const method = node.closest("method_declaration");
  return method?.child("name")?.text === "Is" && method.child("result")?.text === "bool";
}

/** How an `if` compares an error with nil, if that is its whole condition. */
export function errorCheckIn(statement: GoNode, go: GoView): "==" | "!=" | undefined {
  const written = statement.child("condition");
  const condition = written && unparenthesized(written);
  const operator = condition?.child("operator")?.type;
  if (!condition || (operator !== "==" && operator !== "!=")) return undefined;
  const [left, right] = condition.children;
  const value = right?.type === "nil" ? left : left?.type === "nil" ? right : undefined;
  // The default packs ask this of every `if`. To stay cheap they take `err` on trust, and resolve only likely names.
  return value && (value.text === "err" || (/err/i.test(value.text) && isError(value, go)))
    ? operator
    : undefined;
}
