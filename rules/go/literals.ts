import type { GoNode } from "./node";
import { stringValue, unparenthesized } from "./syntax";
import type { GoView } from "./view";

const LITERAL = /^(?:int|float|imaginary|rune|interpreted_string|raw_string)_literal$/;

/** A constant that names nothing, such as `-1` or `"a" + "b"`. */
export function isLiteral(expression: GoNode): boolean {
  const node = unparenthesized(expression);
  if (node.type === "unary_expression" || node.type === "binary_expression")
    return node.children.every(isLiteral);
  return LITERAL.test(node.type);
}

export function isZeroLiteral({ text }: GoNode): boolean {
  return /^(?:nil|0|0\.0?|0i|""|``|'\\x00'|'\\000')$/.test(text);
}

/** The value of a constant string. A literal is read without asking about types. */
export function constantString(expression: GoNode | undefined, go: GoView): string | undefined {
  const value = stringValue(expression) ?? go.evaluate(expression).value;
  return typeof value === "string" ? value : undefined;
}
