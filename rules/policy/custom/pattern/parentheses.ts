import { isInHeader } from "@/rules/go/headers";
import type { GoNode } from "@/rules/go/node";

const LEVELS = [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-", "|", "^"]];
const MULTIPLICATIVE = LEVELS.length;
const UNARY = MULTIPLICATIVE + 1;
const PRIMARY = UNARY + 1;

/** `*T(x)` and `func()(x)` are no conversions. */
const OPEN_ENDED = ["unary_expression", "pointer_type", "channel_type", "function_type"];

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

/** Code without its strings, and without what is between brackets. */
function outermostOf(code: string): string {
  let depth = 0;
  return code.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|[^]/g, (token) => {
    if (token === ")" || token === "]") depth--;
    const isShown = depth === 0 && token.length === 1;
    if (token === "(" || token === "[") depth++;
    return isShown ? token : "";
  });
}

/** `text`, whose outermost node is `node`, as it must be written in the place of `slot`. */
export function fittedTo(slot: GoNode, node: GoNode, text: string): string {
  const isExpression = node.type.endsWith("_expression") || node.type === "composite_literal";
  const mayShowBrace = isExpression && /[\w\]]\{/.test(outermostOf(text));
  return precedenceOf(node) < precedenceAt(slot) || (mayShowBrace && isInHeader(slot)) ? `(${text})` : text;
}

/** Joins code so that two operators cannot fuse into another, as `-` and `-x` would. */
export function joined(before: string, after: string): string {
  return /^(?:--|\+\+|&&|&\^|<-|<<|\/\*)$/.test(before.slice(-1) + after.slice(0, 1))
    ? `${before} ${after}`
    : before + after;
}
