import { mayHaveEffects, memberName, operatorOf, spellingOf } from "@/rules/go/expressions";
import { typeOfLocal } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { isTopLevel, unparenthesized } from "@/rules/go/syntax";
import { defineRule, type Details, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** A struct's slice and array fields as `Type.field`, or an assignment that is idle if `field` is one. */
type Noted = { lists: string[] } | { field: string; target: string };

const NO_TYPE = "elements of a slice whose type is not written nearby";

function adviceOn(target: string): [string, Details] {
  return [`${target} is assigned to itself: remove that, or correct one side`, { words: { target } }];
}

function isSame(left: GoNode, right: GoNode | undefined): boolean {
  const [a, b] = [unparenthesized(left), right && unparenthesized(right)];
  return a.type === b?.type && spellingOf(a) === spellingOf(b);
}

function isList(type: GoNode | undefined): boolean {
  return type?.type === "slice_type" || (type?.type.endsWith("array_type") ?? false);
}

function reportIdle(assignment: GoNode, target: GoNode, go: Visit<unknown, Noted>): void {
  // `m[k] = m[k]` adds a missing key to a map.
  const indexed = target.type === "index_expression" ? target.child("operand") : undefined;
  if (!indexed || isList(typeOfLocal(indexed, go)))
    return go.expect(assignment, false, ...adviceOn(spellingOf(target)));
  const field = indexed.type === "selector_expression" ? memberName(indexed, go) : undefined;
  if (field) go.fact(assignment, { field, target: spellingOf(target) });
}

export default defineRule<Noted>({
  id: "no-self-assign",
  severity: "bug",
  peers: [
    { linter: "govet", check: "assign", message: "self-assignment of {target}", lacks: NO_TYPE },
    {
      linter: "staticcheck",
      check: "SA4018",
      message: "self-assignment of {target} to {target}",
      lacks: NO_TYPE,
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
      "Equal sides that call a function or receive from a channel are no site. Nor is `x[k] = x[k]`, which adds a key to a map, unless `x` is a local, or a field of one, that is declared as a slice or array.",
  },
  visit: {
    assignment_statement(assignment, go) {
      if (operatorOf(assignment) !== "=") return;
      const values = assignment.child("right")?.children ?? [];
      const same = assignment.child("left")?.children.filter((target, i) => isSame(target, values[i])) ?? [];
      if (same.length === 0) return go.expect(assignment, true, "");
      const idle = same.find((target) => !mayHaveEffects(target, go));
      if (idle) reportIdle(assignment, unparenthesized(idle), go);
    },
    struct_type(struct, go) {
      const spec = struct.parent;
      if (spec?.type !== "type_spec" || !isTopLevel(spec)) return;
      const fields = struct.children[0]?.children.filter((field) => isList(field.child("type"))) ?? [];
      const lists = fields
        .flatMap((field) => field.childrenIn("name"))
        .map((name) => `${spec.child("name")?.text}.${name.text}`);
      if (lists.length > 0) go.fact(spec, { lists });
    },
  },
  judgePackage(pkg, judge) {
    for (const fact of pkg.facts) {
      if (!("field" in fact.data)) continue;
      const { field, target } = fact.data;
      if (pkg.facts.some(({ data }) => "lists" in data && data.lists.includes(field)))
        judge.expect(fact, false, ...adviceOn(target));
    }
  },
});
