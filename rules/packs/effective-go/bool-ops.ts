import * as z from "zod";
import { operandsOf, suspicionIn } from "@/rules/go/boolean-chains";
import { mayHaveEffects, operatorOf } from "@/rules/go/expressions";
import { isLiteral } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { isFloat } from "@/rules/go/types/predicates";
import { type Type, underlying } from "@/rules/go/types/type";
import { flag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** Those for which two equal operands give a fixed result, or one of the operands. */
const IDLE_ON_EQUALS = new Set("== != < > <= >= - / % & | ^ &^ && ||".split(" "));

/** `x != x` and `x - x` are how a float is tested for NaN and infinity. */
function mayHoldFloat(type: Type, depth = 0): boolean {
  const inner = underlying(type);
  if (inner.kind === "unknown" || inner.kind === "typeParameter" || depth > 8) return true;
  if (inner.kind === "struct") return inner.fields.all().some((field) => mayHoldFloat(field.type, depth + 1));
  return inner.kind === "array"
    ? mayHoldFloat(inner.element, depth + 1)
    : inner.kind === "interface" || isFloat(inner);
}

function hasEqualOperands(node: GoNode, go: Visit<Options, never>): boolean {
  const [left, right] = node.children;
  if (!left || left.length !== right?.length || left.text !== right.text) return false;
  // `var _ = T{} == T{}` asserts that T can be compared.
  if (!IDLE_ON_EQUALS.has(operatorOf(node) ?? "") || left.type === "composite_literal") return false;
  if (!go.options.deliberate && (mayHaveEffects(left, go) || isLiteral(left))) return false;
  if (left.type === "call_expression" && go.callee(left)?.path.startsWith("math/rand")) return false;
  return !mayHoldFloat(go.typeOf(left));
}

interface Options {
  deliberate: boolean;
}

export default defineRule<never, Options>({
  id: "bool-ops",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "bools",
      message: "{vet}",
    },
    {
      linter: "staticcheck",
      check: "SA4000",
      narrow: true,
      message: "identical expressions on the left and right side of the '{operator}' operator",
      follow: () => ({ deliberate: true }),
    },
    {
      linter: "gocritic",
      check: "dupSubExpr",
      narrow: true,
      message: "suspicious identical LHS and RHS for `{operator}` operator",
      when: ({ hasCall }) => !hasCall,
    },
  ],
  options: z.strictObject({
    deliberate: flag(
      "Also report equal operands that may be meant: calls, as in `next() == next()`, and literals.",
    ),
  }),
  docs: {
    summary: "Leave no redundant or contradictory operand in an expression.",
    site: "A chain of `&&`, or of `||`, and any other comparison or operation that equal operands make pointless, such as `a == a`.",
    why: "A repeated operand is usually a copy that was never edited, and `x != 1 || x != 2` is true for every `x`.",
    bad: "func isWorkday(day int) bool { return day != 6 || day != 7 }",
    good: "func isWorkday(day int) bool { return day != 6 && day != 7 }",
    source: effectiveGo,
    notes:
      "Operands are not compared across a call or a receive, which may change them. The values that count as fixed are constants and the standard library's variables. `x != x` is not checked for a float, which it tests for NaN. A constant may be compared with several others, as they may be equal. Unlike vet, the rule reports `a && !a` and `x == 1 && x != 2`.",
  },
  visit: {
    binary_expression(node, go) {
      const operator = operatorOf(node)!;
      const isChain = operator === "&&" || operator === "||";
      if (hasEqualOperands(node, go)) {
        const hasCall = mayHaveEffects(node, go) ? "yes" : undefined;
        const advice = `both sides of ${operator} are the same: correct one`;
        if (!isChain || hasCall) return go.expect(node, false, advice, { words: { operator, hasCall } });
      }
      if (!isChain) return;
      let outer = node.parent;
      while (outer?.type === "parenthesized_expression") outer = outer.parent;
      if (outer && operatorOf(outer) === operator) return;
      const suspicion = suspicionIn(operandsOf(node, operator), operator, go);
      go.expect(node, !suspicion, suspicion?.advice ?? "", { words: suspicion?.words });
    },
  },
});
