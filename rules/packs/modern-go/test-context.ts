import * as z from "zod";
import { loopAround } from "@/rules/go/blocks";
import { neighbourOf } from "@/rules/go/changes";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, baseType, enclosingFunction, methodCall, parametersIn } from "@/rules/go/syntax";
import { isTestName } from "@/rules/go/names";
import { using, type Visit, defineRule } from "@/rules/rule";
import { flag } from "@/rules/peers";
import { modernizers } from "@/rules/sources";
import { calledName } from "@/rules/go/callees";
import { USETESTING, keepHandleCall, reportInTest } from "./in-tests";

const options = z.strictObject({
  background: flag("Also report each `context.Background` in a test."),
  todo: flag("Also report each `context.TODO` in a test."),
});

/** `ctx, cancel := context.WithCancel(context.Background())`, then `defer cancel()`, in a test or subtest. */
function checkCancel(call: GoNode, go: Visit<unknown, never>): void {
  const statement = call.parent?.parent;
  if (statement?.type !== "short_var_declaration") return;
  if (!go.isCallTo(argumentsOf(call)[0], "context", ["Background", "TODO"])) return;
  const [context, cancel] = statement.child("left")!.children;
  const deferral = neighbourOf(statement, 1);
  const uses = cancel && go.declarationOf(cancel) === cancel ? go.usesOf(cancel) : [];
  if (
    !context ||
    uses.length !== 1 ||
    deferral?.type !== "defer_statement" ||
    uses[0]?.parent?.parent !== deferral
  )
    return;
  const test = enclosingFunction(call)!;
  const [parameter, other] = parametersIn(test.child("parameters"));
  if (!parameter?.name || other || !go.isMember(baseType(parameter.type), "testing", ["T", "B", "F"])) return;
  const handle = parameter.name.text;
  const isRun = isTestName(test.child("name")?.text ?? "") || methodCall(test.parent?.parent)?.name === "Run";
  if (!isRun || handle === "_") return;
  go.expect(call, false, `use ${handle}.Context(), which is cancelled when the test ends`, {
    words: { handle },
    fix() {
      // What was deferred earlier may wait for the cancellation, which would now come after it.
      const mayWait = go.all("defer_statement", test).some((node) => node.start < deferral.start);
      // A parallel subtest runs after the function has returned, so it has seen the context cancelled.
      const outlives = go
        .all("call_expression", test)
        .some((node) => methodCall(node)?.name === "Parallel" && enclosingFunction(node) !== test);
      if (mayWait || outlives || loopAround(call) || go.declarationOf(context) !== context) return undefined;
      return {
        edits: [{ from: statement, to: deferral, text: `${context.text} := ${handle}.Context()` }],
        locals: [parameter.name!],
        rewrites: deferral.children,
      };
    },
  });
}

export default defineRule<never, z.infer<typeof options>>({
  id: "test-context",
  severity: "style",
  go: "1.24",
  fixable: true,
  options,
  peers: [
    {
      linter: "modernize",
      check: "testingcontext",
      message: "context.WithCancel can be modernized using {handle}.Context",
    },
    {
      linter: "usetesting",
      message: USETESTING,
      settings: ["context-background", "context-todo"],
      follow(settings, version) {
        const isOn = (key: string): boolean => (settings[key] ?? version === 1) === true;
        const [background, todo] = [isOn("context-background"), isOn("context-todo")];
        return background || todo ? { background, todo } : undefined;
      },
    },
  ],
  docs: {
    summary: "Take a test's context from `t.Context`.",
    site: "A call of it, and a new context in a test that is only cancelled by the `defer` below it.",
    why: "The test's own context is cancelled just before its clean-up runs, so whatever it started has been told to stop by then.",
    bad: `import (
	"context"
	"testing"
)

func TestServe(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	serve(ctx)
}`,
    good: `import "testing"

func TestServe(t *testing.T) {
	serve(t.Context())
}`,
    source: modernizers,
    notes: "A plain `context.Background` has no fix: it may be meant to outlast the test, as in a clean-up.",
  },
  visit: {
    call_expression: using(["testing"], (call, go) => {
      keepHandleCall(call, "Context", go);
      if (go.isCallTo(call, "context", "WithCancel")) checkCancel(call, go);
      const name = go.isCallTo(call, "context", ["Background", "TODO"]) && calledName(call);
      if (name && (name === "TODO" ? go.options.todo : go.options.background))
        reportInTest(call, "context", "Context", go);
    }),
  },
});
