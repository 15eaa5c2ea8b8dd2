/** Ways to pick calls by their syntax, before anything is asked about types. */
import type { Visitor } from "@/rules/rule";
import type { GoNode } from "./node";
import { argumentsOf } from "./syntax";
import type { Type } from "./types/type";
import type { GoView } from "./view";

/** `F` for `F()`, `pkg.F()` and `value.F()`; "" for any other call. */
export function calledName(call: GoNode): string {
  const callee = call.children[0]!;
  if (callee.type === "selector_expression") return callee.children[1]?.text ?? "";
  return callee.type === "identifier" ? callee.text : "";
}

/** A visitor of the calls of some functions and methods, given by ids such as "time.Time.Format". */
export function onCalls<Options, Data>(
  ids: readonly string[],
  visitor: (call: GoNode, go: Parameters<Visitor<Options, Data>>[1], id: string) => void,
): Visitor<Options, Data> {
  const names = new Set(ids.map((id) => id.slice(id.lastIndexOf(".") + 1)));
  return (call, go) => {
    if (!names.has(calledName(call)) || argumentsOf(call).length === 0) return;
    const id = go.callee(call)?.id ?? "";
    if (ids.includes(id)) visitor(call, go, id);
  };
}

/** The parts of `T(value)`, which the grammar often takes for a call. */
export function conversionOf(node: GoNode, go: GoView): { type: Type; value: GoNode } | undefined {
  if (node.type === "type_conversion_expression")
    return { type: go.typeOf(node), value: node.child("operand")! };
  const values = node.type === "call_expression" ? argumentsOf(node) : [];
  if (values.length !== 1) return undefined;
  const callee = node.children[0]!;
  if (callee.type === "selector_expression" && !go.member(callee)) return undefined;
  return go.evaluate(callee).isType ? { type: go.typeOf(node), value: values[0]! } : undefined;
}
