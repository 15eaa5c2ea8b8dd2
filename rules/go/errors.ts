import type { GoNode } from "./node";
import { methodCall, unparenthesized } from "./syntax";
import type { GoView } from "./view";

// `err`, `werr`, `err2`, `errRead`, `readErr`, `lastError`; not `errs`, `errCh`, `stderr` or `onError`.
const ERROR_NAME =
  /^(?:[a-z]?err\d*|err(?!Ch|Func|Fn|Handler|List|Log|Out|Writer)[A-Z]\w*|(?!on[A-Z])\w*Err(?:or)?\d*)$/;

export function isError(expression: GoNode, go: GoView): boolean {
  if (expression.type === "call_expression") return methodCall(expression)?.name === "Err";
  if (expression.type === "selector_expression")
    return /^[eE]rr$/.test(expression.child("field")?.text ?? "");
  if (expression.type !== "identifier") return false;
  const name = expression.text;
  if (name === "err") return true;
  const declared = go.declarationOf(expression);
  const type = declared?.field === "name" ? declared.parent?.child("type") : undefined;
  return type ? type.text === "error" : ERROR_NAME.test(name);
}

/** How an `if` compares an error with nil, if that is its whole condition. */
export function errorCheckIn(statement: GoNode, go: GoView): "==" | "!=" | undefined {
  const written = statement.child("condition");
  const condition = written && unparenthesized(written);
  const operator = condition?.child("operator")?.type;
  if (!condition || (operator !== "==" && operator !== "!=")) return undefined;
  const [left, right] = condition.children;
  const value = right?.type === "nil" ? left : left?.type === "nil" ? right : undefined;
  return value && isError(value, go) ? operator : undefined;
}
