import { isUnimportable } from "../../go/api";
import { runsAtStart } from "../../go/locals";
import type { GoNode } from "../../go/node";
import { enclosingFunction } from "../../go/syntax";
import type { GoView } from "../../go/view";
import { defineRule } from "../../rule";
import { codeReviewComments } from "../../sources";

const PANICS_BY_NAME = /^[mM]ust|Must(?![a-z])|[pP]anic|^[aA]ssert|^[fF]atal|OrDie$/;
const ASSERTION =
  /unreachable|(?:un|not )implemented|not reach|impossible|can(?:not|'t) happen|(?:never|not|n't) (?:happen|occur|get here|be (?:called|reached))|\bbug\b|invariant|internal error|programm(?:er|ing) error/i;

/** Whether the function's name or its doc comment warns its callers. */
function isContract(declaration: GoNode | undefined, go: GoView): boolean {
  if (!declaration) return false;
  return (
    PANICS_BY_NAME.test(declaration.child("name")?.text ?? "") || /panic/i.test(go.docOf(declaration) ?? "")
  );
}

function isAssertion(call: GoNode, go: GoView): boolean {
  const statement = call.parent!;
  const said = [call, ...go.commentsAbove(statement)].map(({ text }) => text).join("\n");
  return statement.parent?.type === "default_case" || ASSERTION.test(said);
}

function passesOn(call: GoNode, go: GoView): boolean {
  const recovers = (other: GoNode): boolean => go.isBuiltin(other.children[0], "recover");
  return go.all("call_expression", enclosingFunction(call)).some(recovers);
}

export default defineRule({
  id: "no-panic",
  severity: "design",
  peers: [],
  docs: {
    summary: "Return an error from library code instead of panicking.",
    site: "A call to `panic`, outside package `main` and tests.",
    why: "A panic that the caller was not told of ends the whole program, where an error would have failed one request.",
    bad: `func Port(n int) int {
	if n > 65535 {
		panic("no such port")
	}
	return n
}`,
    good: `func MustPort(n int) int {
	n, err := Port(n)
	if err != nil {
		panic(err)
	}
	return n
}`,
    source: codeReviewComments,
    notes:
      'A panic complies while the package is set up, in a function that also recovers, and in one whose name (`MustParse`) or doc comment tells of it. So does one that marks a broken invariant: in a `default` case, or with words such as "unreachable", "bug" or "not implemented".',
  },
  skips: isUnimportable,
  visit: {
    call_expression(call, go) {
      if (!go.isBuiltin(call.children[0], "panic")) return;
      const declaration = call.closest("function_declaration", "method_declaration");
      const complies =
        runsAtStart(call) || isContract(declaration, go) || isAssertion(call, go) || passesOn(call, go);
      go.expect(
        call,
        complies,
        "return an error, or say in the function's name or doc comment that it panics",
      );
    },
  },
});
