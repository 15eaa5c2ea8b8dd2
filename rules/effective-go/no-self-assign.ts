import { mayHaveEffects, operatorOf, spellingOf } from "../go/expressions";
import { typeOfLocal } from "../go/locals";
import type { GoNode } from "../go/node";
import { unparenthesized } from "../go/syntax";
import type { GoView } from "../go/view";
import { defineRule } from "../rule";
import { effectiveGo } from "../sources";

function isSame(left: GoNode, right: GoNode | undefined): boolean {
  const [a, b] = [unparenthesized(left), right && unparenthesized(right)];
  return a.type === b?.type && spellingOf(a) === spellingOf(b);
}

/** `m[k] = m[k]` adds a missing key to a map. */
function mayBeMapEntry(target: GoNode, go: GoView): boolean {
  const operand = target.type === "index_expression" ? target.child("operand") : undefined;
  return operand !== undefined && !/^(?:slice|\w*array)_type$/.test(typeOfLocal(operand, go)?.type ?? "");
}

export default defineRule({
  id: "no-self-assign",
  peer: { linter: "govet", checks: ["assign"] },
  docs: {
    summary: "Do not assign anything to itself.",
    site: "An assignment with `=`.",
    why: "It does nothing, and nearly always stands where another assignment was meant, such as `c.size = size`.",
    bad: `type Crate struct{ size int }

func (c *Crate) grow(size int) {
	size = size
}`,
    good: `type Crate struct{ size int }

func (c *Crate) grow(size int) {
	c.size = size
}`,
    source: effectiveGo,
    notes:
      "Equal sides that call a function or receive from a channel are no site. Nor is `x[k] = x[k]`, which adds a key to a map, unless the function declares `x` as a slice or array.",
  },
  visit: {
    assignment_statement(assignment, go) {
      if (operatorOf(assignment) !== "=") return;
      const values = assignment.child("right")?.children ?? [];
      const same = assignment.child("left")?.children.filter((target, i) => isSame(target, values[i])) ?? [];
      if (same.length === 0) return go.expect(assignment, true, "");
      const idle = same.find(
        (target) => !mayHaveEffects(target, go) && !mayBeMapEntry(unparenthesized(target), go),
      );
      if (!idle) return;
      go.expect(
        assignment,
        false,
        `${spellingOf(idle)} is assigned to itself: remove that, or correct one side`,
      );
    },
  },
});
