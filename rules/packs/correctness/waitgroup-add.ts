import { type CallCheck, onCalls } from "@/rules/go/callees";
import { invocationOf } from "@/rules/go/locals";
import { enclosingFunction } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const checkAdd: CallCheck = ({ node: call }, go) => {
  const owner = enclosingFunction(call);
  const isFirst =
    call.parent!.type === "expression_statement" && owner?.child("body")?.children[0] === call.parent;
  const isLate = isFirst && invocationOf(owner!)?.parent?.type === "go_statement";
  go.expect(call, !isLate, "call Add before the go statement", { words: { call: call.text } });
};

export default defineRule({
  id: "waitgroup-add",
  severity: "bug",
  peers: [
    { linter: "govet", check: "waitgroup", message: "WaitGroup.Add called from inside new goroutine" },
    {
      linter: "staticcheck",
      check: "SA2000",
      message: "should call {call} before starting the goroutine to avoid a race",
    },
  ],
  docs: {
    summary: "Add to a `WaitGroup` before starting the goroutine.",
    site: "A call of `WaitGroup.Add`.",
    why: "If the goroutine adds itself, `Wait` may return before it has begun.",
    bad: `import "sync"

func start(wg *sync.WaitGroup, work func()) {
	go func() {
		wg.Add(1)
		defer wg.Done()
		work()
	}()
}`,
    good: `import "sync"

func start(wg *sync.WaitGroup, work func()) {
	wg.Add(1)
	go func() {
		defer wg.Done()
		work()
	}()
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: onCalls([["sync.WaitGroup.Add"], checkAdd]),
  },
});
