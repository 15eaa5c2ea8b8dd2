import { endsInReturn, statementsWithin } from "@/rules/go/blocks";
import { errorCheckIn, isError, nilCheckIn } from "@/rules/go/errors";
import type { GoNode } from "@/rules/go/node";
import { FUNCTIONS, methodCall, statementsOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const MOST_STATEMENTS = 5;

/** A stored error, or a test's expected one, is state; and a test may take nil for the failure. */
function followsAnAttempt(statement: GoNode, success: GoNode, go: GoView): boolean {
  const first = success.children[0]?.children[0];
  if (/^(?:Error|Fatal)/.test(methodCall(first)?.name ?? "") && go.callee(first)?.path === "testing")
    return false;
  const field = statement.child("condition")?.children.find((side) => side.type === "selector_expression");
  const attempt =
    statement.child("initializer") ??
    statementsOf(statement.parent).findLast(({ end }) => end <= statement.start);
  return !field || (attempt?.child("left")?.children.some(({ text }) => text === field.text) ?? false);
}

function isHeavy(branch: GoNode, go: GoView): boolean {
  const statements = statementsWithin(branch);
  return (
    statements.length > MOST_STATEMENTS ||
    statements.some((inner) => inner.type === "if_statement" && errorCheckIn(inner, go))
  );
}

/** What runs after a statement until its function returns; undefined if it runs on into a loop. */
function remainderAfter(statement: GoNode): GoNode[] | undefined {
  const body = statement.parent;
  if (!body?.parent) return undefined;
  const rest = statementsOf(body).filter((sibling) => sibling.start > statement.start);
  if (endsInReturn(body) || FUNCTIONS.includes(body.parent.type)) return rest;
  let outer = body.parent;
  while (outer.field === "alternative") outer = outer.parent!;
  const further = outer.type === "for_statement" ? undefined : remainderAfter(outer);
  return further && [...rest, ...further];
}

/** Whether a statement is a call that is given the error that a check tests, or another. */
function takesError(statement: GoNode, check: GoNode, go: GoView): boolean {
  const list =
    statement.type === "expression_statement" ? statement.children[0]!.child("arguments") : undefined;
  if (!list) return false;
  const values = [...go.all("identifier", list), ...go.all("selector_expression", list)];
  return values.some((value) => value.text === nilCheckIn(check)!.value.text || isError(value, go));
}

/** Whether the failure could return at once without copying or skipping any work. */
function couldReturnEarly(
  statement: GoNode,
  success: GoNode,
  failure: GoNode | undefined,
  go: GoView,
): boolean {
  if (endsInReturn(failure)) return true;
  const rest = remainderAfter(statement);
  if (!rest) return false;
  const work = rest.filter((next) => next.type !== "return_statement");
  // After a branch that returns, a lone call that takes the error is the failure's own report.
  const isReport = endsInReturn(success) && work.length === 1 && takesError(work[0]!, statement, go);
  return work.length === 0 || isReport;
}

export default defineRule({
  id: "errors-first",
  severity: "design",
  peers: [],
  docs: {
    summary: "Handle an error and return, so that the work that follows is not nested.",
    site: "An `if` that compares a value with `nil`. Only one that compares an error can violate the rule.",
    why: "Each success branch is one more condition for the reader to hold in mind, and leaves the failure far from its cause. A function that deals with errors first keeps its real work on the left margin.",
    bad: `func publish() error {
	err := build()
	if err == nil {
		err = upload()
		if err == nil {
			announce()
		}
	}
	return err
}`,
    good: `func publish() error {
	if err := build(); err != nil {
		return err
	}
	if err := upload(); err != nil {
		return err
	}
	announce()
	return nil
}`,
    source: bestPractices,
    notes:
      "The success branch, which may be the `else` of `err != nil`, violates the rule if it holds another error check or more than 5 statements. It complies all the same where the function has more to do after a failure, as in a loop, or where the error was stored earlier and is not the outcome of a call. A result of a dependency counts as an error only if the function uses it as one.",
  },
  visit: {
    if_statement(statement, go) {
      const comparison = nilCheckIn(statement)?.operator;
      if (!comparison) return;
      const branches = [statement.child("consequence"), statement.child("alternative")];
      const [success, failure] = comparison === "==" ? branches : branches.reverse();
      const isChain =
        statement.field === "alternative" || statement.child("alternative")?.type === "if_statement";
      const isNested =
        success &&
        !isChain &&
        followsAnAttempt(statement, success, go) &&
        couldReturnEarly(statement, success, failure, go) &&
        isHeavy(success, go) &&
        errorCheckIn(statement, go);
      go.expect(statement, !isNested, "return as soon as the error is not nil, and outdent the rest");
    },
  },
});
