import { changesOf, neighbourOf } from "@/rules/go/changes";
import { editBetween } from "@/rules/go/edits";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, methodCall } from "@/rules/go/syntax";
import { isTypeOrPointer } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { isSame } from "./choice";

/** The receiver of a statement that only calls, or defers, a method of this name. */
function receiverOfCall(statement: GoNode | undefined, name: string): GoNode | undefined {
  const isCall = statement?.type === "expression_statement" || statement?.type === "defer_statement";
  const call = isCall ? methodCall(statement.children[0]) : undefined;
  return call?.name === name ? call.receiver : undefined;
}

/** Whether a statement calls a method of `sync.WaitGroup`, which may be embedded. */
const callsWaitGroup = (statement: GoNode, go: GoView): boolean =>
  go.callee(statement.children[0])?.id.startsWith("sync.WaitGroup.") === true;

export default defineRule({
  id: "waitgroup-go",
  severity: "style",
  go: "1.25",
  fixable: true,
  peers: [
    {
      linter: "modernize",
      check: "waitgroupgo",
      message: "Goroutine creation can be simplified using WaitGroup.Go",
    },
  ],
  docs: {
    summary: "Start a counted goroutine with `WaitGroup.Go`.",
    site: "A call of it, and `Add(1)` directly before `go func() {…}()` with `Done` at the start or the end.",
    why: "`Go` cannot forget `Done`, or call `Add` too late. Both mistakes compile, and show only as a hang or a race.",
    bad: `import "sync"

func both() {
	var wg sync.WaitGroup
	wg.Add(1)
	go func() {
		defer wg.Done()
		left()
	}()
	right()
	wg.Wait()
}`,
    good: `import "sync"

func both() {
	var wg sync.WaitGroup
	wg.Go(func() {
		left()
	})
	right()
	wg.Wait()
}`,
    source: modernizers,
  },
  visit: {
    expression_statement(statement, go) {
      if (receiverOfCall(statement, "Go") && callsWaitGroup(statement, go)) go.expect(statement, true, "");
    },
    go_statement(statement, go) {
      const call = statement.children[0]!;
      const literal = call.child("function");
      if (literal?.type !== "func_literal" || argumentsOf(call).length > 0 || literal.child("result")) return;
      const add = neighbourOf(statement, -1);
      const group = add?.type === "expression_statement" ? receiverOfCall(add, "Add") : undefined;
      if (!add || !group || argumentsOf(add.children[0]!)[0]?.text !== "1") return;
      const steps = literal.child("body")!.children;
      const done = [steps[0], steps.at(-1)].find(
        (step, isLast) =>
          step?.type === (isLast ? "expression_statement" : "defer_statement") &&
          isSame(receiverOfCall(step, "Done"), group),
      );
      if (!done || !callsWaitGroup(add, go)) return;
      go.expect(statement, false, `start the goroutine with ${group.text}.Go, and drop Add and Done`, {
        fix() {
          if (
            !isTypeOrPointer(go.typeOf(group), "sync.WaitGroup") ||
            (changesOf(group, go)?.some((use) => use.parent?.type !== "unary_expression") ?? true)
          )
            return undefined;
          // A last `Done` is skipped by a return, and runs before what is deferred.
          const detours = [...go.all("return_statement", literal), ...go.all("defer_statement", literal)];
          if (done.type !== "defer_statement" && detours.some((node) => enclosingFunction(node) === literal))
            return undefined;
          return {
            edits: [
              { from: add, text: "" },
              editBetween(statement.start, literal.start, `${group.text}.Go(`),
              { from: done, text: "" },
              editBetween(literal.end, statement.end, ")"),
            ],
          };
        },
      });
    },
  },
});
