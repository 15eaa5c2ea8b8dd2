import { groupsOf } from "@/lib/lists";
import { operatorOf } from "@/rules/go/expressions";
import { type Access, accessAt, reassignedVariables, unreadWrites } from "@/rules/go/liveness";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { valueGivenTo } from "@/rules/go/writes";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const PARTS = ["selector_expression", "index_expression", "slice_expression", "parenthesized_expression"];

/** Whether a use may take the address of its variable, or of a part of it. */
function mayTakeAddress(use: GoNode, go: GoView): boolean {
  let part = use;
  for (
    let outer = part.parent!;
    PARTS.includes(outer.type) && outer.children[0] === part;
    outer = part.parent!
  ) {
    const { kind } = underlying(go.typeOf(part));
    if (kind === "unknown") return true;
    if (outer.type === "slice_expression") return kind === "array";
    if (kind === "pointer" || (outer.type === "index_expression" && kind !== "array")) return false;
    const member = outer.type === "selector_expression" ? go.objectOf(outer) : undefined;
    if (member?.hasPointerReceiver || member?.kind === "unknown") return true;
    part = outer;
  }
  return part.parent!.type === "unary_expression" && operatorOf(part.parent!) === "&";
}

/** The body of a loop over a function is a closure. */
function isInIterator(use: GoNode, variable: GoNode, go: GoView): boolean {
  const loop = use.closest("for_statement");
  if (!loop || loop.contains(variable)) return false;
  const ranged = loop.children[0]!.child("right");
  const isRange = loop.children[0]!.type === "range_clause";
  return (
    (isRange && ["function", "unknown"].includes(underlying(go.typeOf(ranged)).kind)) ||
    isInIterator(loop, variable, go)
  );
}

/** The linter takes a struct or array literal for a use of the variable that it fills. */
function accessOf(name: GoNode, variable: GoNode, go: GoView): Access {
  const access = accessAt(name, variable);
  const value = access.writes ? valueGivenTo(name) : undefined;
  const isFilled =
    value?.type === "composite_literal" && !["slice", "map"].includes(underlying(go.typeOf(value)).kind);
  return isFilled ? { ...access, reads: true, writes: false } : access;
}

function judgeWrites(
  accesses: readonly Access[],
  unread: ReadonlySet<Access>,
  go: Visit<unknown, never>,
): void {
  const escapes = ({ name, variable }: Access): boolean =>
    mayTakeAddress(name, go) || isInIterator(name, variable, go);
  if (accesses.some((access) => unread.has(access)) && accesses.some(escapes)) return;
  const writes = accesses.filter((access) => access.writes);
  for (const access of writes) {
    const name = access.name.text;
    const fate = access === writes.at(-1) ? "never used afterwards" : "reassigned without using the value";
    go.expect(access.name, !unread.has(access), `nothing reads this value of ${name}`, {
      words: { name, fate },
    });
  }
}

export default defineRule({
  id: "wastedassign",
  severity: "design",
  optIn: true,
  peers: [
    {
      linter: "wastedassign",
      message: "assigned to {name}, but {fate}",
      lacks:
        "variables that may have methods from a dependency, and assignments before an endless loop or a panic",
    },
  ],
  docs: {
    summary: "Do not give a variable a value that is never read, not even a zero.",
    site: "An assignment to a local variable that is assigned more than once.",
    why: "The value suggests a default that never applies. Declare the variable with `var`, or where it gets its real value.",
    bad: `func sign(n int) string {
	text := ""
	if n < 0 {
		text = "-"
	} else {
		text = "+"
	}
	return text
}`,
    good: `func sign(n int) string {
	var text string
	if n < 0 {
		text = "-"
	} else {
		text = "+"
	}
	return text
}`,
    source: commonLinters,
    notes:
      "It reports most of what `ineffassign` does, so use one of the two. Unlike that, it counts `x := 0`, and follows variables that have methods. A variable that a closure uses or whose address is taken has no sites.",
  },
  visit: {
    source_file(_, go) {
      for (const variables of groupsOf(reassignedVariables(go), enclosingFunction)) {
        const owner = enclosingFunction(variables[0])!;
        if (owner.type === "func_literal" && !owner.closest("function_declaration", "method_declaration"))
          continue;
        const lists = variables
          .filter((variable) => go.usesOf(variable).every((use) => enclosingFunction(use) === owner))
          .map((variable) => [variable, ...go.usesOf(variable)].map((name) => accessOf(name, variable, go)));
        const unread = unreadWrites(owner, lists.flat(), go);
        for (const list of lists) judgeWrites(list, unread, go);
      }
    },
  },
});
