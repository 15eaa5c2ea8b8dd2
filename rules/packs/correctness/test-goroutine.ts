import { calledName } from "@/rules/go/callees";
import { originOf } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { methodCall, parametersIn, baseType } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import type { GoView } from "@/rules/go/view";
import { defineRule, using, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const STOPPING = ["FailNow", "Fatal", "Fatalf", "Skip", "Skipf", "SkipNow"];

/** The `go` statement that runs some code. A subtest has a goroutine of its own, which it may stop. */
function starterOf(node: GoNode, starters: readonly GoNode[], go: GoView): GoNode | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type === "go_statement") return outer;
    if (outer.type === "call_expression" && calledName(outer) === "Run") return undefined;
    if (outer.type !== "func_literal") continue;
    const starter = starters.find((each) => originOf(each.children[0]!.children[0] ?? each, go) === outer);
    if (starter) return starter;
  }
  return undefined;
}

function checkTest(test: GoNode, go: Visit<unknown, never>): void {
  const starters = go.all("go_statement", test);
  const isTesting = ({ type }: { type: GoNode }): boolean =>
    go.isMember(baseType(type), "testing", ["T", "B"]);
  if (starters.length === 0 || !parametersIn(test.child("parameters")).some(isTesting)) return;
  for (const call of go.all("call_expression", test)) {
    const { receiver, name = "" } = methodCall(call) ?? {};
    if (receiver?.type !== "identifier" || !STOPPING.includes(name) || go.callee(call)?.path !== "testing")
      continue;
    const starter = starterOf(call, starters, go);
    const method = `(${formatType(go.typeOf(receiver))}).${name}`;
    const isElsewhere = starter && !starter.contains(call);
    const through = isElsewhere ? ` (${calledName(starter.children[0]!)} calls ${method})` : "";
    go.expect(
      isElsewhere ? starter : call,
      !starter,
      `${name} stops only this goroutine: report with Error, and return`,
      { words: { method, through } },
    );
  }
}

export default defineRule({
  id: "test-goroutine",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "testinggoroutine",
      message: "call to {method} from a non-test goroutine{through}",
      lacks: "goroutines that run a declared function or a method",
    },
  ],
  docs: {
    summary: "Stop a test only from its own goroutine.",
    site: "A call of `Fatal`, `FailNow`, `Skip` or the like in a test that starts a goroutine.",
    why: "These end the goroutine that calls them. From any other, the test runs on, and may hang waiting for it.",
    bad: `import "testing"

func check(t *testing.T, serve func() error) {
	go func() {
		if err := serve(); err != nil {
			t.Fatal(err)
		}
	}()
	if testing.Short() {
		t.Skip()
	}
}`,
    good: `import "testing"

func check(t *testing.T, serve func() error) {
	go func() {
		if err := serve(); err != nil {
			t.Error(err)
		}
	}()
	if testing.Short() {
		t.Skip()
	}
}`,
    source: commonLinters,
  },
  visit: {
    function_declaration: using(["testing"], checkTest),
    method_declaration: using(["testing"], checkTest),
  },
});
