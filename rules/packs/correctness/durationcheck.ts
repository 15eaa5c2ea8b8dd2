import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { isTypeOrPointer } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const isDuration = (node: GoNode, go: GoView): boolean => isTypeOrPointer(go.typeOf(node), "time.Duration");

/** Whether a value is surely a length of time. A number that is merely converted to a Duration is none. */
function hasUnit(node: GoNode, go: GoView): boolean {
  switch (node.type) {
    case "binary_expression":
    case "unary_expression":
    case "parenthesized_expression":
      return node.children.some((operand) => hasUnit(operand, go));
    case "call_expression":
      if (go.isCallTo(node, "time", "Duration")) return argumentsOf(node).some((value) => hasUnit(value, go));
  }
  return isDuration(node, go);
}

function check(product: GoNode, operands: (GoNode | undefined)[], go: Visit<unknown, never>): void {
  if (!operands.some((operand) => operand && isDuration(operand, go))) return;
  const isSquare = operands.every((operand) => operand && isDuration(operand, go) && hasUnit(operand, go));
  go.expect(product, !isSquare, "both factors are durations already: multiply by a plain number", {
    words: { product: product.text },
  });
}

export default defineRule({
  id: "durationcheck",
  severity: "design",
  peers: [{ linter: "durationcheck", message: "Multiplication of durations: `{product}`" }],
  docs: {
    summary: "Do not multiply one duration by another.",
    site: "A product with a `time.Duration` as a factor.",
    why: "A duration counts nanoseconds, so five seconds times `time.Second` is over 150 years.",
    bad: 'import "time"\n\nfunc wait(delay time.Duration) {\n\ttime.Sleep(delay * time.Second)\n}',
    good: 'import "time"\n\nfunc wait(seconds int) {\n\ttime.Sleep(time.Duration(seconds) * time.Second)\n}',
    source: commonLinters,
    notes: "Code that keeps a plain count in a `time.Duration` works, but is reported too.",
  },
  visit: {
    binary_expression(product, go) {
      if (operatorOf(product) === "*") check(product, product.children, go);
    },
    assignment_statement(assignment, go) {
      if (assignment.child("operator")?.type !== "*=") return;
      check(
        assignment,
        assignment.children.map((side) => side.children[0]),
        go,
      );
    },
  },
});
