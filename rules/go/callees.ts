/** Ways to pick calls by their syntax, before anything is asked about types. */
import type { Visit, Visitor } from "@/rules/rule";
import type { GoNode } from "./node";
import { argumentsOf } from "./syntax";
import type { GoObject, Type } from "./types/type";
import type { GoView } from "./view";

/** `F` for `F()`, `pkg.F()` and `value.F()`; "" for any other call. */
export function calledName(call: GoNode): string {
  const callee = call.children[0]!;
  if (callee.type === "selector_expression") return callee.children[1]?.text ?? "";
  return callee.type === "identifier" ? callee.text : "";
}

export interface Call {
  node: GoNode;
  callee: GoObject;
  args: GoNode[];
}

export type CallCheck = (call: Call, go: Visit<unknown, never>) => void;

/**
 * Runs each check on the calls of its functions and methods, given by ids such as "time.Time.Format".
 * Types are asked for only where the name fits.
 */
export function onCalls(...table: [ids: string[], check: CallCheck][]): Visitor<unknown, never> {
  const names = new Set(table.flatMap(([ids]) => ids.map((id) => id.slice(id.lastIndexOf(".") + 1))));
  return (node, go) => {
    const callee = names.has(calledName(node)) ? go.callee(node) : undefined;
    if (!callee) return;
    for (const [ids, check] of table)
      if (ids.includes(callee.id)) check({ node, callee, args: argumentsOf(node) }, go);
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
