import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { basicName, isInteger } from "@/rules/go/types/predicates";
import { isUntyped } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

/** Code under a constant condition is often meant for a machine with another size of word. */
function isUnderConstant(node: GoNode, go: GoView): boolean {
  const outer = node.closest("if_statement", "expression_case");
  if (!outer) return false;
  const tested =
    outer.child("condition") ?? outer.parent!.child("value") ?? outer.child("value")?.children[0];
  return go.evaluate(tested).isConstant === true || isUnderConstant(outer, go);
}

function checkShift(shift: GoNode, value: GoNode, by: GoNode, go: Visit<unknown, never>): void {
  const count = go.evaluate(by).value;
  if (typeof count !== "bigint" || count < 8n) return;
  const { type, isConstant } = go.evaluate(value);
  if (isConstant || isUntyped(type) || !isInteger(type)) return;
  const fixedBits = /\d+/.exec(basicName(type))?.[0];
  const bits = fixedBits ?? "64";
  if (count < BigInt(bits)) return go.expect(shift, true, "");
  if (isUnderConstant(shift, go)) return;
  go.expect(
    shift,
    false,
    `${value.text} has only ${bits} bits: convert it to a wider type before the shift`,
    {
      words: { value: value.text, bits, fixedBits, count: String(count) },
    },
  );
}

export default defineRule({
  id: "oversized-shift",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "shift",
      message: "{value} ({bits} bits) too small for shift of {count}",
      lacks: "values whose type is a type parameter or comes from a dependency",
    },
    {
      linter: "staticcheck",
      check: "SA9006",
      message: "shifting {fixedBits}-bit value by {count} bits will always clear it",
      lacks: "values from dependencies, constants, and code under a constant condition",
    },
  ],
  docs: {
    summary: "Do not shift an integer by its whole width or more.",
    site: "A shift of a variable integer by a constant of 8 or more.",
    why: "Every bit is shifted out. Usually the conversion to a wider type comes too late.",
    bad: `func word(high, low byte) uint16 {
	return uint16(high<<8) | uint16(low)
}`,
    good: `func word(high, low byte) uint16 {
	return uint16(high)<<8 | uint16(low)
}`,
    source: commonLinters,
    notes: "`int`, `uint` and `uintptr` are taken to have 64 bits.",
  },
  visit: {
    binary_expression(node, go) {
      const operator = operatorOf(node);
      if (operator === "<<" || operator === ">>")
        checkShift(node, node.child("left")!, node.child("right")!, go);
    },
    assignment_statement(node, go) {
      const operator = operatorOf(node);
      if (operator === "<<=" || operator === ">>=")
        checkShift(node, node.child("left")!.children[0]!, node.child("right")!.children[0]!, go);
    },
  },
});
