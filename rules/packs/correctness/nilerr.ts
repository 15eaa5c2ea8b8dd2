import { aborts } from "@/rules/go/control-flow";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, unparenthesized } from "@/rules/go/syntax";
import { implementsError } from "@/rules/go/types/predicates";
import { underlying } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const STRAIGHT = /^(?:expression|assignment|inc|dec|send|go|return)_statement$|_declaration$/;

/** The comparisons whose being true leads straight into the branch. */
function decidingParts(condition: GoNode): GoNode[] {
  const node = unparenthesized(condition);
  const operator = operatorOf(node);
  if (operator === "||") return node.children.flatMap(decidingParts);
  return operator === "&&" ? decidingParts(node.child("right")!) : [node];
}

/** `err` of `err != nil` or `nil == err`. */
function comparedWithNil({ type, children: [left, right] }: GoNode): GoNode | undefined {
  const other = left?.type === "nil" ? right : right?.type === "nil" ? left : undefined;
  return type === "binary_expression" && other?.type === "identifier" ? other : undefined;
}

function runsStraight(body: GoNode, go: GoView): boolean {
  const isChoice = (node: GoNode): boolean => ["&&", "||"].includes(operatorOf(node)!);
  return (
    body.children.every((each) => STRAIGHT.test(each.type) && !aborts(each, go)) &&
    !go.all("binary_expression", body).some(isChoice)
  );
}

function returnsOnlyNilErrors(values: readonly GoNode[], owner: GoNode, go: GoView): boolean {
  const signature = go.typeOf(owner);
  if (signature.kind !== "function") return false;
  const errors = values.filter((_, at) => signature.results[at] && implementsError(signature.results[at]));
  return errors.length > 0 && errors.every(({ type }) => type === "nil");
}

/** A deferred call may change the results, and the body of a loop over a function is a closure. */
function hasOwnResults(exit: GoNode, owner: GoNode, go: GoView): boolean {
  if (go.all("defer_statement", owner).some((each) => enclosingFunction(each) === owner)) return false;
  return !go
    .all("range_clause", owner)
    .some(
      (clause) =>
        clause.parent!.contains(exit) &&
        ["function", "unknown"].includes(underlying(go.typeOf(clause.child("right"))).kind),
    );
}

function isWaived(exit: GoNode, go: GoView): boolean {
  return go.comments.some(
    ({ row, text }) => (row === exit.row || row === exit.row - 1) && /lint:ignore \S*nilerr/.test(text),
  );
}

function checkBranch(
  comparison: GoNode,
  exit: GoNode,
  isOnlyWayIn: boolean,
  go: Visit<unknown, never>,
): void {
  const error = comparedWithNil(comparison);
  const variable = error && go.declarationOf(error);
  if (!variable) return;
  const [body, owner, values] = [exit.parent!, enclosingFunction(exit)!, exit.children[0]?.children ?? []];
  const uses = go.usesOf(variable).filter((use) => body.contains(use));
  const isFailure = operatorOf(comparison) === "!=";
  const mayBeSite = isFailure
    ? values.at(-1)?.type === "nil"
    : isOnlyWayIn &&
      uses.some((use) => values.includes(use)) &&
      !uses.some(isAssigned) &&
      [variable, ...go.usesOf(variable)].every(
        (use) => enclosingFunction(use) === owner && operatorOf(use.parent!) !== "&",
      );
  if (!mayBeSite || !runsStraight(body, go) || !implementsError(go.typeOf(error))) return;
  if (
    (isFailure && !returnsOnlyNilErrors(values, owner, go)) ||
    !hasOwnResults(exit, owner, go) ||
    isWaived(exit, go)
  )
    return;
  // The linter names the line that the error comes from, which a chunk does not know.
  const origin = "line ?";
  if (!isFailure)
    return go.expect(exit, false, `${error.text} is nil here: return nil, or correct the condition`, {
      words: { state: "nil", origin, result: "error" },
    });
  const isPassedOn = uses.some((use) => use.closest("argument_list", "block")!.type === "argument_list");
  go.expect(exit, isPassedOn, `return ${error.text}, or log it`, {
    words: { state: "not nil", origin, result: "nil" },
  });
}

export default defineRule({
  id: "nilerr",
  severity: "design",
  peers: [
    {
      linter: "nilerr",
      message: "error is {state} ({origin}) but it returns {result}",
      lacks: "errors from dependencies and in fields, and the cases of a switch",
    },
  ],
  docs: {
    summary: "Do not return a nil error where one has just been found.",
    site: "A branch for `err != nil` that goes straight to returning a nil error, or one for `err == nil` that returns `err`.",
    why: "The caller takes the call for a success. Often `nil` was written for `err`, or `==` for `!=`.",
    bad: `import (
	"log"
	"os"
)

func remove(path string) error {
	if err := os.Remove(path); err != nil {
		log.Print("cannot remove ", path)
		return nil
	}
	return nil
}`,
    good: `import (
	"log"
	"os"
)

func remove(path string) error {
	if err := os.Remove(path); err != nil {
		log.Print("cannot remove ", err)
		return nil
	}
	return nil
}`,
    source: commonLinters,
    notes:
      "Passing the error to a call, such as a logger's, counts as handling it. As in the linter, a function with a `defer` has no sites.",
  },
  visit: {
    if_statement(statement, go) {
      const exit = statement.child("consequence")?.children.at(-1);
      if (exit?.type !== "return_statement") return;
      const parts = decidingParts(statement.child("condition")!);
      for (const part of parts) checkBranch(part, exit, parts.length === 1, go);
    },
  },
});
