import { groupsOf } from "@/lib/lists";
import { type Access, accessAt, reassignedVariables, unreadWrites } from "@/rules/go/liveness";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, statementsOf, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const BRANCHING = /^(?:if|for|select|labeled|return|goto|break|continue|\w+_switch)_statement$|^block$/;

/** `x := 0` and `x := T(nil)` are ways to declare a variable, not assignments. */
function isZeroDeclaration(name: GoNode): boolean {
  const statement = name.parent!.parent!;
  if (statement.type !== "short_var_declaration") return false;
  const value = statement.child("right")?.children[name.parent!.children.indexOf(name)];
  const [inner, second] =
    value?.type === "call_expression" ? argumentsOf(value) : [value?.child("operand") ?? value];
  return !second && /^(?:0|0\.0?|\.0|""|false|nil)$/.test(inner?.text ?? "");
}

/** Whether other code may get at the variable from here on: through a pointer, a method, a slice or a closure. */
function escapes({ name, variable }: Access): boolean {
  if (enclosingFunction(name) !== enclosingFunction(variable)) return true;
  let outer = name.parent!;
  while (outer.type === "parenthesized_expression") outer = outer.parent!;
  const isOperand = unparenthesized(outer.children[0]!) === name;
  if (outer.type === "selector_expression" || outer.type === "slice_expression") return isOperand;
  const addressed = outer.type === "index_expression" && isOperand ? outer.parent! : outer;
  return addressed.type === "unary_expression" && addressed.child("operator")?.type === "&";
}

/** A write that another follows before any read, branch or escape. */
function isOverwrittenAtOnce(accesses: readonly Access[], index: number): boolean {
  const [access, next, following] = accesses.slice(index, index + 3);
  const [first, second] = [access!, next].map((each) =>
    each?.name.closest("assignment_statement", "short_var_declaration", "var_declaration"),
  );
  if (!first || !second || next!.reads || first === second || (following && second.contains(following.name)))
    return false;
  const statements = statementsOf(first.parent);
  const [from, to] = [statements.indexOf(first), statements.indexOf(second)];
  if (from < 0 || to < 0 || accesses.slice(0, index + 2).some(escapes)) return false;
  return !statements.slice(from, to).some(({ type }) => BRANCHING.test(type));
}

function accessesOf(variable: GoNode, go: GoView): Access[] {
  return [variable, ...go.usesOf(variable)]
    .sort((a, b) => a.start - b.start)
    .map((name) =>
      isZeroDeclaration(name) ? { name, variable, reads: true, writes: false } : accessAt(name, variable),
    );
}

/** A deferred call may recover from a panic, and the function then returns its named results as they are. */
function mayReturnAfterPanic(variable: GoNode, owner: GoNode, go: GoView): boolean {
  const isResult = variable.parent?.parent?.field === "result";
  return isResult && go.all("defer_statement", owner).some((each) => enclosingFunction(each) === owner);
}

export default defineRule({
  id: "ineffassign",
  severity: "design",
  peers: [{ linter: "ineffassign", message: "ineffectual assignment to {name}" }],
  docs: {
    summary: "Do not assign a value that nothing reads.",
    site: "An assignment to a local variable that is assigned more than once.",
    why: "The assignment is dead code, or something was meant to use the value. Often it is an error that the next call overwrites.",
    bad: `import "strconv"

func sum(a, b string) (int, error) {
	x, err := strconv.Atoi(a)
	y, err := strconv.Atoi(b)
	return x + y, err
}`,
    good: `import "strconv"

func sum(a, b string) (int, error) {
	x, err := strconv.Atoi(a)
	if err != nil {
		return 0, err
	}
	y, err := strconv.Atoi(b)
	return x + y, err
}`,
    source: commonLinters,
    notes:
      "A variable that a closure uses, whose address is taken, or that has a field or method selected may be read at any time. Its assignments are sites only where the very next use overwrites them.",
  },
  visit: {
    source_file(_, go) {
      for (const variables of groupsOf(reassignedVariables(go), enclosingFunction)) {
        const owner = enclosingFunction(variables[0])!;
        const lists = variables.map((variable) => accessesOf(variable, go));
        const isFollowed = lists.map(
          (list) => !list.some(escapes) && !mayReturnAfterPanic(list[0]!.variable, owner, go),
        );
        const unread = unreadWrites(owner, lists.filter((_, at) => isFollowed[at]).flat(), go);
        lists.forEach((list, at) => {
          list.forEach((access, index) => {
            const isLost = isFollowed[at]
              ? unread.has(access)
              : access.writes &&
                !mayReturnAfterPanic(access.variable, owner, go) &&
                isOverwrittenAtOnce(list, index);
            if (!access.writes || !(isFollowed[at] || isLost)) return;
            const name = access.name.text;
            go.expect(access.name, !isLost, `nothing reads this value of ${name}`, { words: { name } });
          });
        });
      }
    },
  },
});
