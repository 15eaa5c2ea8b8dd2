import { neighbourOf } from "@/rules/go/changes";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, methodCall } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { expectFor, type Go, staticcheck, staticcheckBugs } from "./staticcheck/checks";

const ENDS_TEST = /^(?:FailNow|Fatalf?|SkipNow|Skipf?)$/;

function checkGoroutine(statement: GoNode, go: Go): void {
  const literal = statement.children[0]?.child("function");
  if (literal?.type !== "func_literal") return;
  const names = go.all("call_expression", literal).flatMap((call) => {
    const name = methodCall(call)?.name ?? "";
    const isOwn = ENDS_TEST.test(name) && enclosingFunction(call) === literal;
    return isOwn && go.callee(call)?.id === `testing.common.${name}` ? name : [];
  });
  for (const name of new Set(names))
    expectFor("SA2002", go, statement, false, `${name} ends only this goroutine, and not the test`, { name });
}

function checkCriticalSection(statement: GoNode, go: Go): void {
  const call = statement.children[0];
  const lock = call?.child("arguments")?.children.length === 0 ? methodCall(call) : undefined;
  if (lock?.name !== "Lock" && lock?.name !== "RLock") return;
  const next = statement.parent!.type === "block" ? neighbourOf(statement, 1) : undefined;
  if (!next || go.signatureOf(call!)?.results.length !== 0) return;
  const unlock = next.type === "expression_statement" ? methodCall(next.children[0]) : undefined;
  const isEmpty =
    unlock?.name === lock.name.replace("Lock", "Unlock") && unlock.receiver.text === lock.receiver.text;
  expectFor("SA2001", go, next, !isEmpty, "defer the unlock: nothing is done under this lock");
}

export default defineRule({
  id: "sync-misuse",
  severity: "design",
  peers: [
    staticcheck("SA2001", "empty critical section"),
    staticcheck(
      "SA2002",
      "the goroutine calls T.{name}, which must be called in the same goroutine as the test",
      "goroutines that run a named function",
    ),
  ],
  docs: {
    summary: "Do something under a lock, and leave `t.Fatal` to the test's own goroutine.",
    site: "The statement after a lock, and a goroutine that ends a test.",
    why: "The lock guards nothing, and the test runs on after it has failed.",
    bad: `import "sync"

func add(mu *sync.Mutex, total *int) {
	mu.Lock()
	mu.Unlock()
	*total++
}`,
    good: `import "sync"

func add(mu *sync.Mutex, total *int) {
	mu.Lock()
	defer mu.Unlock()
	*total++
}`,
    source: staticcheckBugs,
  },
  visit: { go_statement: checkGoroutine, expression_statement: checkCriticalSection },
});
