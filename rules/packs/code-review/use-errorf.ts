import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall, stringValue } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import type { GoView } from "@/rules/go/view";
import { defineRule, using } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

/** The `t` of `t.Error(…)`. */
function testOf(call: GoNode, go: GoView): GoNode | undefined {
  const method = methodCall(call);
  return method?.name === "Error" && formatType(go.typeOf(method.receiver)) === "*testing.T"
    ? method.receiver
    : undefined;
}

export default defineRule({
  id: "use-errorf",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "revive",
      check: "errorf",
      message: "should replace {callee}(fmt.Sprintf(...)) with {owner}.Errorf(...)",
    },
    {
      linter: "staticcheck",
      check: "S1028",
      message: "should use fmt.Errorf(...) instead of errors.New(fmt.Sprintf(...))",
      when: ({ owner }) => owner === "fmt",
    },
  ],
  docs: {
    summary: "Call `Errorf` instead of passing `fmt.Sprintf` to `errors.New` or `t.Error`.",
    site: "A call that formats an error: `fmt.Errorf`, or `errors.New` or a test's `Error` around `fmt.Sprintf`.",
    why: "One call says the same, and `fmt.Errorf` can also wrap a cause.",
    bad: `import (
	"errors"
	"fmt"
)

func missing(id int) error { return errors.New(fmt.Sprintf("no user %d", id)) }`,
    good: `import "fmt"

func missing(id int) error { return fmt.Errorf("no user %d", id) }`,
    source: reviveRules,
  },
  visit: {
    call_expression: using(["fmt"], (call, go) => {
      if (go.isCallTo(call, "fmt", "Errorf")) return go.expect(call, true, "");
      const outer = go.isCallTo(call, "fmt", "Sprintf") ? call.parent?.parent : undefined;
      if (outer?.type !== "call_expression" || argumentsOf(outer).length !== 1) return;
      const callee = outer.children[0]!;
      const test = testOf(outer, go);
      const isStandard = go.isCallTo(outer, "errors", "New");
      if (!test && !isStandard && callee.text !== "errors.New") return;
      const errorf = test ? `${test.text}.Errorf` : call.children[0]!.text.replace(/Sprintf$/, "Errorf");
      // Another package's `New` may record a stack, and `%w` means more to `fmt.Errorf`.
      const isSame = (test || isStandard) && stringValue(argumentsOf(call)[0])?.includes("%w") === false;
      go.expect(outer, false, `call ${errorf} instead of ${callee.text} around Sprintf`, {
        words: { callee: callee.text, owner: test?.text ?? "fmt" },
        fix: () =>
          isSame ? { edits: [{ from: outer, text: errorf + call.child("arguments")!.text }] } : undefined,
      });
    }),
  },
});
