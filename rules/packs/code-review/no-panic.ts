import { isExportedFunction, isUnimportable } from "@/rules/go/api";
import { errorCheckIn, nilCheckIn } from "@/rules/go/errors";
import { runsAtStart } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const PANICS_BY_NAME = /^[mM]ust|Must(?![a-z])|[pP]anic|^[aA]ssert|^[fF]atal|OrDie$/;
const ASSERTION =
  /unreachable|(?:un|not )implemented|not reach|impossibl|can(?:not|'t) happen|(?:never|not|n't) (?:happen|occur|get here|be (?:called|reached))|\bbug\b|assert|invariant|internal error|programm(?:er|ing) error/i;

/** Whether the function's name or its doc comment warns its callers. */
function isContract(declaration: GoNode | undefined, go: GoView): boolean {
  if (!declaration) return false;
  return (
    PANICS_BY_NAME.test(declaration.child("name")?.text ?? "") || /panic/i.test(go.docOf(declaration) ?? "")
  );
}

/** A comment in the panic's own branch is taken to say why it cannot happen. */
function isAssertion(call: GoNode, go: GoView): boolean {
  const branch = call.parent!.parent!;
  const isExplained = branch.field !== "body" && go.comments.some((comment) => branch.contains(comment));
  return isExplained || branch.type === "default_case" || ASSERTION.test(call.text);
}

function passesOn(func: GoNode, go: GoView): boolean {
  return go.all("call_expression", func).some((call) => go.isBuiltin(call.children[0], "recover"));
}

/** A panic with the very value that was not nil reports a failure, whatever that value's type. */
function followsFailure(call: GoNode, guard: GoNode, go: GoView): boolean {
  const { value, operator } = nilCheckIn(guard) ?? {};
  const [thrown] = argumentsOf(call);
  const parts = thrown && go.isCallTo(thrown, "fmt", "Errorf") ? argumentsOf(thrown) : [thrown];
  return operator === "!=" && (parts.some((part) => part?.text === value!.text) || !!errorCheckIn(guard, go));
}

/** Whether the panic stands where an error would: otherwise it may well guard an invariant. */
function replacesError(call: GoNode, func: GoNode, go: GoView): boolean {
  const branch = call.parent!.parent!;
  const guard = branch.field === "consequence" ? branch.parent : undefined;
  if (guard && followsFailure(call, guard, go)) return true;
  const returnsError = parametersIn(func.child("result")).at(-1)?.type.text === "error";
  if (!returnsError && !isExportedFunction(func)) return false;
  if (!guard)
    return func.type === "function_declaration" && branch.parent === func && branch.children.length === 1;
  const parameters = func.child("parameters")!;
  return go.all("identifier", guard.child("condition")).some((name) => {
    const declared = go.declarationOf(name);
    return declared !== undefined && parameters.contains(declared);
  });
}

export default defineRule({
  id: "no-panic",
  severity: "design",
  peers: [],
  docs: {
    summary: "Return an error from library code instead of panicking.",
    site: "A `panic` outside package `main` and tests that follows an error, or rejects an argument of a function that is exported or returns errors; and any that complies.",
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
      'A panic complies while the package is set up, in a function that also recovers, and in one whose name (`MustParse`) or doc comment tells of it. So does one that marks a broken invariant: in a `default` case, with a comment in its branch, or with words such as "unreachable", "bug" or "not implemented". Syntax cannot tell the other panics from such assertions, so they are not checked.',
  },
  skips: isUnimportable,
  visit: {
    call_expression(call, go) {
      if (!go.isBuiltin(call.children[0], "panic")) return;
      const func = enclosingFunction(call);
      const declaration = call.closest("function_declaration", "method_declaration");
      if (
        !func ||
        runsAtStart(call) ||
        isContract(declaration, go) ||
        isAssertion(call, go) ||
        passesOn(func, go)
      )
        return go.expect(call, true, "");
      if (replacesError(call, func, go))
        go.expect(
          call,
          false,
          "return an error, or say in the function's name or doc comment that it panics",
        );
    },
  },
});
