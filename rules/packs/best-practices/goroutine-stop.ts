import { loopAround, statementsWithin } from "../../go/blocks";
import { starterOf } from "../../go/channels";
import { originOf, typeOfLocal } from "../../go/locals";
import type { GoNode } from "../../go/node";
import { aborts, isEndless, targetOf } from "../../go/control-flow";
import { argumentsOf, enclosingFunction, methodCall, receiverOf, unparenthesized } from "../../go/syntax";
import type { GoView } from "../../go/view";
import { defineRule } from "../../rule";
import { bestPractices } from "../../sources";

/** Functions are `name`, methods `Type.name`, or `.name` where the receiver's type is not written. */
type Data = { starts: string } | { loopsIn: string; canStop: boolean };

const ADVICE = "give this goroutine's loop a way out: select on a quit channel or ctx.Done(), and return";

/** The channel of a ticker is never closed, not even by `Stop`. */
function rangesOverTicks(loop: GoNode, go: GoView): boolean {
  const source = loop.children[0]?.type === "range_clause" ? loop.children[0].child("right") : undefined;
  if (!source || !go.mayUse("time")) return false;
  const ticker = source.child("field")?.text === "C" ? source.child("operand") : undefined;
  return go.isCallTo(originOf(ticker ?? source, go), "time", ticker ? "NewTicker" : "Tick");
}

function canStop(loop: GoNode, go: GoView): boolean {
  return statementsWithin(loop.child("body")!).some((statement) => {
    if (statement.type === "return_statement" || aborts(statement, go)) return true;
    if (statement.type !== "break_statement" && statement.type !== "goto_statement") return false;
    const target = targetOf(statement, go);
    return !target || target === loop || !loop.contains(target);
  });
}

/** Whether `go` starts a literal, directly or by a local name, or a WaitGroup's or errgroup's `Go` does. */
function isGoroutine(literal: GoNode, go: GoView): boolean {
  const call = literal.parent?.type === "argument_list" ? literal.parent.parent : undefined;
  if (call) return methodCall(call)?.name === "Go" && argumentsOf(call).length === 1;
  return starterOf(literal, go) !== undefined;
}

function nameOfCallee(call: GoNode | undefined, go: GoView): string | undefined {
  const written = call?.child("function");
  const callee = written && unparenthesized(written);
  if (callee?.type === "identifier") return go.declarationOf(callee) ? undefined : callee.text;
  const method = methodCall(call);
  if (!method || go.member(callee)) return undefined;
  return `${typeOfLocal(method.receiver, go)?.text ?? ""}.${method.name}`;
}

export default defineRule<Data>({
  id: "goroutine-stop",
  severity: "design",
  peers: [],
  docs: {
    summary: "Give every goroutine that loops a way to stop.",
    site: "An endless loop in a function that the package starts as a goroutine.",
    why: "Nothing can end a goroutine from outside. One that never returns keeps running, and keeps all that it refers to in memory, long after its owner is done.",
    bad: `func (c *cache) start() {
	go func() {
		for {
			<-c.ticks
			c.evict()
		}
	}()
}`,
    good: `func (c *cache) start() {
	go func() {
		for {
			select {
			case <-c.ticks:
				c.evict()
			case <-c.quit:
				return
			}
		}
	}()
}`,
    source: bestPractices,
    notes:
      "A `range` over a ticker is endless too. A way out is a `return`, a `break` or `goto` that leaves the loop, a panic or an exit; a quit case whose `break` leaves only the `select` is none. A goroutine that is meant to last as long as the process is reported like any other.",
  },
  visit: {
    go_statement(statement, go) {
      const call = statement.children[0];
      // `go func() { defer wg.Done(); s.run() }()` starts `run` too.
      const wrapped = call?.child("function")?.child("body")?.children ?? [];
      const calls = wrapped
        .filter((inner) => inner.type === "expression_statement")
        .map((inner) => inner.children[0]);
      for (const started of [call, ...calls]) {
        const starts = nameOfCallee(started, go);
        if (starts) go.fact(statement, { starts });
      }
    },
    for_statement(loop, go) {
      if ((!isEndless(loop) && !rangesOverTicks(loop, go)) || loopAround(loop)) return;
      const owner = enclosingFunction(loop);
      const name = owner?.child("name")?.text;
      if (owner && name) {
        const type = receiverOf(owner)?.typeName;
        go.fact(loop, { loopsIn: type ? `${type}.${name}` : name, canStop: canStop(loop, go) });
      } else if (owner && isGoroutine(owner, go)) go.expect(loop, canStop(loop, go), ADVICE);
    },
  },
  judgePackage({ facts }, judge) {
    const started = new Set(facts.flatMap(({ data }) => ("starts" in data ? data.starts : [])));
    for (const fact of facts) {
      if (!("loopsIn" in fact.data)) continue;
      // An exported method of an unknown type may be another package's.
      const unexported = /\.\P{Lu}.*/u.exec(fact.data.loopsIn)?.[0];
      if (started.has(fact.data.loopsIn) || (unexported && started.has(unexported))) {
        judge.expect(fact, fact.data.canStop, ADVICE);
      }
    }
  },
});
