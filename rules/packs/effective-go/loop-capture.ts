import { aborts, targetOf } from "@/rules/go/control-flow";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, FUNCTIONS, methodCall, statementsOf, unparenthesized } from "@/rules/go/syntax";
import { allowsGo } from "@/rules/go/version";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** The loop variables that a closure captures. */
interface Capture {
  captured: string[];
  /** vet looks at no other statement. */
  endsTurn: boolean;
}

const JUMPS = ["break_statement", "continue_statement", "goto_statement"] as const;

/** The declarations of the variables that a loop changes at each turn. */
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

/** The statements that follow one in the same turn of a loop. */
function restOfTurn(statement: GoNode, loop: GoNode): GoNode[] {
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

/** Whether the rest of a turn always leaves the loop: no jump before the exit leads to another turn. */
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

function check(statement: GoNode, go: Visit<unknown, Capture>): void {
  const callee = statement.children[0]?.child("function");
  const closure = callee && unparenthesized(callee);
  if (closure?.type !== "func_literal") return;
  const around = (node: GoNode): GoNode | undefined => node.closest("for_statement", ...FUNCTIONS);
  if (around(statement)?.type !== "for_statement") return;
  const captured = new Set<string>();
  for (let loop = around(statement); loop?.type === "for_statement"; loop = around(loop)) {
    const names = variablesOf(loop, go)
      .filter((name) => go.usesOf(name).some((use) => closure.contains(use) && !isFieldKey(use)))
      .map((name) => name.text);
    if (names.length === 0) continue;
    const rest = restOfTurn(statement, loop);
    if (alwaysLeaves(rest, loop, go)) continue;
    // The goroutine may be over before the variable changes: syntax cannot tell.
    if (statement.type === "go_statement" && rest.some(mayWait)) return;
    for (const name of names) captured.add(name);
  }
  go.fact(statement, {
    captured: [...captured],
    endsTurn: restOfTurn(statement, around(statement)!).length === 0,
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
      lacks: "parallel subtests and `errgroup`",
    },
  ],
  docs: {
    summary: "Before Go 1.22, do not capture a loop's variable in a `go` or `defer` closure.",
    site: "A function literal started by `go` or `defer` in a loop, in a module whose `go` line is below 1.22.",
    why: "Until Go 1.22, all turns of a loop shared one variable. A closure that runs later sees a later value, usually the last.",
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
      "A `//go:build go1.22` line overrides the module's version, and code with no `go.mod` has no sites. A closure complies if the loop is left right after it. A goroutine that the same turn may wait for is no site. vet looks only at a loop's last statement, but also at parallel subtests and `errgroup`.",
  },
  visit: { go_statement: check, defer_statement: check },
  judgeFile({ goVersion, facts }, judge) {
    if (!goVersion || allowsGo(goVersion, "1.22")) return;
    for (const fact of facts) {
      const { captured, endsTurn } = fact.data;
      const advice = `pass ${captured.join(" and ")} to the closure as an argument: the loop's next turn changes it`;
      judge.expect(fact, captured.length === 0, advice, { words: endsTurn ? { name: captured[0] } : {} });
    }
  },
});
