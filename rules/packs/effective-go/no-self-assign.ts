import { mayHaveEffects, operatorOf, spellingOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import { coreType } from "@/rules/go/types/generics";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

function isSame(left: GoNode, right: GoNode | undefined): boolean {
  const [a, b] = [unparenthesized(left), right && unparenthesized(right)];
  return a.type === b?.type && spellingOf(a) === spellingOf(b);
}

/** `m[k] = m[k]` adds a missing key to a map, and a value of unknown type may be a map. */
function mayAddKey(target: GoNode, go: GoView): boolean {
  const node = unparenthesized(target);
  return (
    node.type === "index_expression" &&
    ["map", "unknown"].includes(coreType(go.typeOf(node.children[0])).kind)
  );
}

export default defineRule({
  id: "no-self-assign",
  severity: "design",
  peers: [
    { linter: "govet", check: "assign", message: "self-assignment of {target}" },
    {
      linter: "staticcheck",
      check: "SA4018",
      message: "self-assignment of {target} to {target}",
    },
  ],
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
      "Equal sides that call a function or receive from a channel are not checked. Nor is `m[k] = m[k]`, which adds a key to a map.",
  },
  visit: {
    assignment_statement(assignment, go) {
      if (operatorOf(assignment) !== "=") return;
      const values = assignment.child("right")?.children ?? [];
      const same = assignment.child("left")?.children.filter((target, i) => isSame(target, values[i])) ?? [];
      if (same.length === 0) return go.expect(assignment, true, "");
      const idle = same.find((target) => !mayHaveEffects(target, go) && !mayAddKey(target, go));
      if (!idle) return;
      const target = spellingOf(idle);
      go.expect(assignment, false, `${target} is assigned to itself: remove that, or correct one side`, {
        words: { target },
      });
    },
  },
});
