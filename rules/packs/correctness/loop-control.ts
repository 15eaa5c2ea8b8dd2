import { statementsWithin } from "@/rules/go/blocks";
import { singleAssignment } from "@/rules/go/changes";
import { targetOf } from "@/rules/go/control-flow";
import { mayHaveEffects } from "@/rules/go/expressions";
import type { GoNode, SyntaxType } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import { defineRule, using } from "@/rules/rule";
import { expectFor, type Go, staticcheck, staticcheckBugs } from "./staticcheck/checks";
import { unchangedLocal } from "./staticcheck/variables";

const CHOICES: SyntaxType[] = ["expression_switch_statement", "select_statement"];
const BRANCHING: SyntaxType[] = [...CHOICES, "if_statement", "for_statement"];

interface Loop {
  node: GoNode;
  /** A condition or a clause. */
  header: GoNode | undefined;
  body: GoNode;
}

const rangedKind = ({ header }: Loop, go: Go): string | undefined =>
  header?.type === "range_clause" ? underlying(go.typeOf(header.child("right"))).kind : undefined;

function checkSingleTurn(loop: Loop, go: Go): void {
  const { node, body } = loop;
  const exit = body.children.findLast(
    (each) =>
      each.type === "return_statement" || (each.type === "break_statement" && targetOf(each, go) === node),
  );
  if (!exit || !body.children.some(({ type }) => BRANCHING.includes(type))) return;
  // Taking any one element of a map or an iterator needs such a loop.
  if (["map", "function", "unknown", "typeParameter"].includes(rangedKind(loop, go) ?? "")) return;
  const mayRepeat =
    go.all("goto_statement", body).length > 0 ||
    go.all("continue_statement", body).some((jump) => !jump.children[0] || targetOf(jump, go) === node);
  expectFor("SA4004", go, exit, mayRepeat, "this always ends the loop in its first turn");
}

/** The statements that a case can end with. */
function lastStatements(clause: GoNode): (GoNode | undefined)[] {
  const last = statementsOf(clause).at(-1);
  if (last?.type !== "if_statement") return [last];
  return last.children.filter(({ type }) => type === "block").map((block) => block.children.at(-1));
}

function checkBreaks({ body }: Loop, go: Go): void {
  const clauses = body.children
    .filter(({ type }) => CHOICES.includes(type))
    .flatMap((choice) => choice.children.filter(({ type }) => type.endsWith("_case")));
  for (const last of clauses.flatMap(lastStatements)) {
    if (last?.type !== "break_statement") continue;
    const advice = "this only ends the case: label the loop to leave it, or remove the break";
    expectFor("SA4011", go, last, last.children.length > 0, advice);
  }
}

function checkSpinning({ node, header, body }: Loop, go: Go): void {
  const [only, second] = body.children;
  if (!only && !header?.type.endsWith("_clause")) {
    if (header && (mayHaveEffects(header, go) || go.evaluate(header).value === false)) return;
    expectFor("SA5002", go, node, false, "wait on a channel or a lock: this loop keeps a processor busy");
  }
  const fallback =
    only?.type === "select_statement" && only.children.find(({ type }) => type === "default_case");
  if (header || second || !fallback) return;
  const advice = "remove the empty default, so that select waits";
  expectFor("SA5004", go, fallback, fallback.children.length > 0, advice);
}

function checkDefers(loop: Loop, go: Go): void {
  const { header, body } = loop;
  if (go.all("defer_statement", body).length === 0) return;
  const isEndless = !header || (header.type === "for_clause" && !header.child("condition"));
  if (!isEndless && rangedKind(loop, go) !== "channel") return;
  const statements = statementsWithin(body);
  const mayEnd = statements.some(({ type }) => /^(?:return|break|goto)_/.test(type));
  const advice = "move the turn into a function: a deferred call waits until the loop's function returns";
  for (const statement of statements)
    if (statement.type === "defer_statement")
      expectFor(isEndless ? "SA5003" : "SA9001", go, statement, mayEnd, advice);
}

function checkCounter({ header }: Loop, go: Go): void {
  const step = header?.child("update");
  if (step?.type !== "inc_statement" && step?.type !== "dec_statement") return;
  const condition = header!.child("condition");
  const tested = condition?.child("left");
  if (tested?.type !== "identifier" || tested.text === step.children[0]!.text) return;
  if (singleAssignment(header!.child("initializer"))?.target.text !== tested.text) return;
  const advice = `step ${tested.text}, which the condition tests and nothing changes`;
  expectFor("SA4008", go, condition!, !unchangedLocal(tested, go), advice);
}

function checkBenchmarkRounds(statement: GoNode, go: Go): void {
  const target = singleAssignment(statement)?.target;
  if (target?.child("field")?.text !== "N" || go.objectOf(target)?.id !== "testing.B.N") return;
  const advice = `leave ${target.text} to the testing package, which divides the time by it`;
  expectFor("SA3001", go, statement, false, advice, { target: target.text });
}

export default defineRule({
  id: "loop-control",
  severity: "design",
  peers: [
    staticcheck("SA3001", "should not assign to {target}"),
    staticcheck("SA4004", "the surrounding loop is unconditionally terminated"),
    staticcheck(
      "SA4008",
      "variable in loop condition never changes",
      "variables that are declared before the loop",
    ),
    staticcheck("SA4011", "ineffective break statement. Did you mean to break out of the outer loop?"),
    staticcheck("SA5002", "this loop will spin, using 100% CPU"),
    staticcheck("SA5003", "defers in this infinite loop will never run"),
    staticcheck("SA5004", "should not have an empty default case in a for+select loop; the loop will spin"),
    staticcheck("SA9001", "defers in this range loop won't run unless the channel gets closed"),
  ],
  docs: {
    summary: "Make a loop repeat, wait and end where it seems to.",
    site: "In a loop: a `break` that ends a case, an exit that no condition guards, an empty body or `default`, a `defer` where the loop has no set end, and a step of another variable than the one tested. Also an assignment to a benchmark's `b.N`.",
    why: "A bare `break` in a `select` leaves only the `select`. Such slips give a loop that runs once, never stops, or keeps a processor busy.",
    bad: `func wait(ticks, done chan bool) {
	for {
		select {
		case <-ticks:
		case <-done:
			break
		}
	}
}`,
    good: `func wait(ticks, done chan bool) {
waiting:
	for {
		select {
		case <-ticks:
		case <-done:
			break waiting
		}
	}
}`,
    source: staticcheckBugs,
  },
  visit: {
    for_statement(node, go) {
      const body = node.child("body");
      if (!body) return;
      const loop = { node, body, header: node.children[0] === body ? undefined : node.children[0] };
      for (const check of [checkSingleTurn, checkBreaks, checkSpinning, checkDefers, checkCounter])
        check(loop, go);
    },
    assignment_statement: using(["testing"], checkBenchmarkRounds),
  },
});
