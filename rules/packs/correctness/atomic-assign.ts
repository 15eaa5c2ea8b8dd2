import { spellingOf } from "@/rules/go/expressions";
import { argumentsOf } from "@/rules/go/syntax";
import { valueGivenTo } from "@/rules/go/writes";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const ADDS = ["AddInt32", "AddInt64", "AddUint32", "AddUint64", "AddUintptr"];

export default defineRule({
  id: "atomic-assign",
  severity: "bug",
  peers: [{ linter: "govet", check: "atomic", message: "direct assignment to atomic value" }],
  docs: {
    summary: "Do not assign the result of an atomic add to the same variable.",
    site: "A call of `atomic.AddInt64` or the like.",
    why: "The assignment is an ordinary write, which races with other goroutines and can undo their updates.",
    bad: `import "sync/atomic"

var hits int64

func count() {
	hits = atomic.AddInt64(&hits, 1)
}`,
    good: `import "sync/atomic"

var hits int64

func count() {
	atomic.AddInt64(&hits, 1)
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: using(["sync/atomic"], (call, go) => {
      const address = go.isCallTo(call, "sync/atomic", ADDS) ? argumentsOf(call)[0] : undefined;
      if (!address) return;
      const statement = call.parent!.parent!;
      const targets = statement.type === "assignment_statement" ? statement.child("left")!.children : [];
      const target = targets.find((each) => valueGivenTo(each) === call);
      const [written, pointer] = [target && spellingOf(target), spellingOf(address)];
      const isSame = written !== undefined && (pointer === `&${written}` || written === `*${pointer}`);
      go.expect(call, !isSame, "remove the assignment: the call has stored the sum already");
    }),
  },
});
