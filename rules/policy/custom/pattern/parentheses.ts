import type { GoNode } from "@/rules/go/node";

const LEVELS = [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-", "|", "^"]];
const MULTIPLICATIVE = LEVELS.length;
const UNARY = MULTIPLICATIVE + 1;
const PRIMARY = UNARY + 1;

/** `*T(x)` and `func()(x)` are no conversions. */
const OPEN_ENDED = ["unary_expression", "pointer_type", "channel_type", "function_type"];
const HEADERS = /^(?:if|for|expression_switch|type_switch)_statement$/;
const ENCLOSING = ["block", "argument_list", "parenthesized_expression", "literal_value"];

/** How tightly an expression holds together. */
function precedenceOf(node: GoNode): number {
  if (node.type !== "binary_expression") return OPEN_ENDED.includes(node.type) ? UNARY : PRIMARY;
  const level = LEVELS.findIndex((operators) => operators.includes(node.child("operator")!.type));
  return level < 0 ? MULTIPLICATIVE : level;
}

/** The least that an expression must have to stand where `slot` does. */
function precedenceAt({ parent, field }: GoNode): number {
  if (parent?.type === "binary_expression") return precedenceOf(parent) + (field === "right" ? 1 : 0);
  if (parent?.type === "unary_expression") return UNARY;
  if (parent?.type === "type_conversion_expression") return field === "type" ? PRIMARY : 0;
  const isSwitched = parent?.type === "type_switch_statement" && field === "value";
  return field === "operand" || field === "function" || isSwitched ? PRIMARY : 0;
}

/** In `if x == T{} {`, Go takes the literal's brace for the block's. */
function isInHeader(slot: GoNode): boolean {
  for (let node = slot.parent; node; node = node.parent) {
    if (ENCLOSING.includes(node.type) || node.type.endsWith("_case")) return false;
    if (HEADERS.test(node.type)) return true;
  }
  return false;
}

/** `text`, whose outermost node is `node`, as it must be written in the place of `slot`. */
export function fittedTo(slot: GoNode, node: GoNode, text: string): string {
  const isExpression = node.type.endsWith("_expression") || node.type === "composite_literal";
  const mayShowBrace = isExpression && /[\w\]]\{/.test(text.replace(/\([^]*\)/, ""));
  return precedenceOf(node) < precedenceAt(slot) || (mayShowBrace && isInHeader(slot)) ? `(${text})` : text;
}

/** Joins code so that two operators cannot fuse into another, as `-` and `-x` would. */
export function joined(before: string, after: string): string {
  return /^(?:--|\+\+|&&|&\^|<-|<<|\/\*)$/.test(before.slice(-1) + after.slice(0, 1))
    ? `${before} ${after}`
    : before + after;
}
