import { aborts, targetOf } from "@/rules/go/control-flow";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import {
  argumentsOf,
  enclosingFunction,
  FUNCTIONS,
  methodCall,
  statementsOf,
  unparenthesized,
} from "@/rules/go/syntax";
import { allowsGo } from "@/rules/go/version";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** The loop variables that a closure captures. */
interface Capture {
  captured: string[];
  /** vet looks at no other statement. */
  endsIteration: boolean;
}

const JUMPS = ["break_statement", "continue_statement", "goto_statement"] as const;

/** The declarations of the variables that a loop changes in each iteration. */
function variablesOf(loop: GoNode, go: GoView): GoNode[] {
  const [clause] = loop.children;
  const step = clause?.type === "range_clause" ? clause : clause?.child("update");
  const targets = step?.type.endsWith("c_statement") ? step.children : (step?.child("left")?.children ?? []);
  return targets.flatMap((target) => (target.type === "identifier" && go.declarationOf(target)) || []);
}

/** In `T{name: 1}`, `name` is a field. */
function isFieldKey(identifier: GoNode): boolean {
  if (identifier.parent?.field !== "key") return false;
  return identifier.closest("literal_value")?.parent?.child("type")?.type !== "map_type";
}

/** The statements that follow one in the same iteration of a loop. */
function restOfIteration(statement: GoNode, loop: GoNode): GoNode[] {
  const rest: GoNode[] = [];
  for (let node = statement; node.parent && node.parent !== loop; node = node.parent) {
    if (node.parent.type !== "block" && !node.parent.type.endsWith("_case")) continue;
    rest.push(...statementsOf(node.parent).filter((later) => later.start > statement.start));
  }
  return rest;
}

function leaves(later: GoNode, loop: GoNode, go: GoView): boolean {
  if (later.type === "break_statement") return targetOf(later, go)?.contains(loop) ?? false;
  return later.type === "return_statement" || aborts(later, go);
}

/** Whether the rest of an iteration always leaves the loop: no jump before the exit leads to another iteration. */
function alwaysLeaves(rest: readonly GoNode[], loop: GoNode, go: GoView): boolean {
  const exit = rest.find((later) => leaves(later, loop, go));
  if (!exit) return false;
  const jumps = rest
    .slice(0, rest.indexOf(exit))
    .flatMap((later) => JUMPS.flatMap((type) => go.all(type, later)))
    .filter((jump) => enclosingFunction(jump) === enclosingFunction(loop));
  return jumps.every((jump) => {
    const target = targetOf(jump, go);
    if (!target || !loop.contains(target) || leaves(jump, loop, go)) return true;
    return jump.type !== "goto_statement" && !target.contains(exit);
  });
}

function mayWait(later: GoNode): boolean {
  let waits = false;
  later.walk((node) => {
    const blocks =
      node.type === "send_statement" || node.type === "range_clause" || operatorOf(node) === "<-";
    waits ||= blocks || /wait/i.test(methodCall(node)?.name ?? "");
    return !waits && node.type !== "func_literal";
  });
  return waits;
}

/** The function literal, or the steps of one, that may run after the statement that starts it. */
function delayedCode(statement: GoNode, go: GoView): GoNode[] {
  const call = statement.children[0];
  const isCall = statement.type === "expression_statement";
  if (call?.type !== "call_expression" || (isCall && !call.source.text.startsWith("})", call.end - 2)))
    return [];
  const literal = isCall ? argumentsOf(call).at(-1) : unparenthesized(call.children[0]!);
  if (literal?.type !== "func_literal") return [];
  if (!isCall) return [literal];
  const name = statement.closest("for_statement") && methodCall(call)?.name;
  if (name === "Go") return go.callee(call)?.id === "golang.org/x/sync/errgroup.Group.Go" ? [literal] : [];
  if (name !== "Run" || go.callee(call)?.id !== "testing.T.Run") return [];
  // A subtest runs at once until it calls Parallel, and the rest after the loop.
  const steps = literal.child("body")!.children;
  const pause = steps.findIndex((step) => methodCall(step.children[0])?.name === "Parallel");
  return pause < 0 ? [] : steps.slice(pause);
}

function check(statement: GoNode, go: Visit<unknown, Capture>): void {
  const delayed = delayedCode(statement, go);
  if (delayed.length === 0) return;
  const isSubtest = delayed[0]!.type !== "func_literal";
  const around = (node: GoNode): GoNode | undefined => node.closest("for_statement", ...FUNCTIONS);
  if (around(statement)?.type !== "for_statement") return;
  const captured: GoNode[] = [];
  for (let loop = around(statement); loop?.type === "for_statement"; loop = around(loop)) {
    const uses = variablesOf(loop, go)
      .flatMap((name) => go.usesOf(name))
      .filter((use) => delayed.some((code) => code.contains(use)) && !isFieldKey(use));
    if (uses.length === 0) continue;
    const rest = restOfIteration(statement, loop);
    if (alwaysLeaves(rest, loop, go)) continue;
    // The goroutine may be over before the variable changes: syntax cannot tell.
    if (statement.type !== "defer_statement" && !isSubtest && rest.some(mayWait)) return;
    captured.push(...uses);
  }
  captured.sort((a, b) => a.start - b.start);
  go.fact(captured[0] ?? statement, {
    captured: [...new Set(captured.map(({ text }) => text))],
    endsIteration: isSubtest || restOfIteration(statement, around(statement)!).length === 0,
  });
}

export default defineRule<Capture>({
  id: "loop-capture",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "loopclosure",
      message: "loop variable {name} captured by func literal",
    },
  ],
  docs: {
    summary: "Before Go 1.22, do not capture a loop's variable in a `go` or `defer` closure.",
    site: "A function literal that a loop starts by `go`, `defer` or an errgroup, or as a parallel subtest, in a module whose `go` line is below 1.22. The finding points at the first captured variable.",
    why: "Until Go 1.22, all iterations of a loop shared one variable. A closure that runs later sees a later value, usually the last.",
    bad: `-- go.mod --
module example.com/mail

go 1.21
-- mail.go --
package mail

func sendAll(list []string, send func(string)) {
	for _, to := range list {
		go func() { send(to) }()
	}
}`,
    good: `-- go.mod --
module example.com/mail

go 1.21
-- mail.go --
package mail

func sendAll(list []string, send func(string)) {
	for _, to := range list {
		go func(to string) { send(to) }(to)
	}
}`,
    source: effectiveGo,
    notes:
      "A `//go:build go1.22` line overrides the module's version, and code with no `go.mod` has no sites. A closure complies if the loop is left right after it. A goroutine that the same iteration may wait for is not checked. vet looks only at a loop's last statement and at subtests.",
  },
  visit: { go_statement: check, defer_statement: check, expression_statement: check },
  judgeFile({ goVersion, facts }, judge) {
    if (!goVersion || allowsGo(goVersion, "1.22")) return;
    for (const fact of facts) {
      const { captured, endsIteration } = fact.data;
      const advice = `copy ${captured.join(" and ")}, or pass it to the closure as an argument: the loop's next iteration changes it`;
      judge.expect(fact, captured.length === 0, advice, {
        words: endsIteration ? { name: captured[0] } : {},
      });
    }
  },
});
