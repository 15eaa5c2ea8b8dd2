import type { GoNode } from "./node";
import { unparenthesized } from "./syntax";
import type { GoView } from "./view";

const HARMLESS_CALLS = new Set(
  `len cap min max string byte rune int int8 int16 int32 int64
   uint uint8 uint16 uint32 uint64 uintptr float32 float64`.split(/\s+/),
);

export function operatorOf(node: GoNode): string | undefined {
  return node.child("operator")?.type;
}

/** A node's code without comments and white space, so that layout does not tell two apart. */
export function spellingOf(node: GoNode): string {
  const { text } = unparenthesized(node);
  if (!/["'`/]/.test(text)) return text.replace(/\s+/g, "");
  return text.replace(/("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`)|\s+|\/\/.*|\/\*[^]*?\*\//g, "$1");
}

/** Whether evaluating an expression twice could differ from evaluating it once. */
export function mayHaveEffects(expression: GoNode, go: GoView): boolean {
  const callsOut = (call: GoNode): boolean => {
    const callee = call.child("function");
    return !callee || !HARMLESS_CALLS.has(callee.text) || !go.isBuiltin(callee, callee.text);
  };
  let found = false;
  expression.walk((node) => {
    found ||= node.type === "call_expression" ? callsOut(node) : operatorOf(node) === "<-";
    return !found;
  });
  return found;
}
