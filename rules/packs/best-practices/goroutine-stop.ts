import { loopAround, statementsWithin } from "@/rules/go/blocks";
import { startedByGroup, starterOf } from "@/rules/go/channels";
import { aborts, isEndless, targetOf } from "@/rules/go/control-flow";
import { originOf } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, receiverOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

/** Functions go by their ids. `loopsIn` is null in a goroutine's own literal. */
type Data = { starts: string } | { loopsIn: string | null; canStop: boolean };

const ADVICE = "give this goroutine's loop a way out: select on a quit channel or ctx.Done(), and return";

/** The channel of a ticker is never closed, not even by `Stop`. */
function rangesOverTicks(loop: GoNode, go: GoView): boolean {
  const clause = loop.children[0];
  const ranged = clause?.type === "range_clause" ? clause.child("right") : undefined;
  const source = ranged && originOf(ranged, go);
  if (source?.child("field")?.text === "C") return go.objectOf(source)?.id === "time.Ticker.C";
  return go.isCallTo(source, "time", "Tick");
}

function canStop(loop: GoNode, go: GoView): boolean {
  return statementsWithin(loop.child("body")!).some((statement) => {
    if (statement.type === "return_statement" || aborts(statement, go)) return true;
    if (statement.type !== "break_statement" && statement.type !== "goto_statement") return false;
    const target = targetOf(statement, go);
    return !target || target === loop || !loop.contains(target);
  });
}

function noteStart(statement: GoNode, started: GoNode | undefined, go: Visit<unknown, Data>): void {
  if (!started) return;
  // `go func() { defer wg.Done(); s.run() }()` starts `run` too.
  const wrapped = (started.child("body")?.children ?? [])
    .filter((inner) => inner.type === "expression_statement")
    .map((inner) => inner.children[0]?.child("function"));
  for (const callee of [started, ...wrapped]) {
    const object = callee?.type === "func_literal" ? undefined : go.objectOf(callee);
    const starts = object?.path === go.importPath && object.id;
    if (starts) go.fact(statement, { starts });
  }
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
    go_statement: (statement, go) => noteStart(statement, statement.children[0]?.child("function"), go),
    expression_statement: (statement, go) => noteStart(statement, startedByGroup(statement.children[0]), go),
    for_statement(loop, go) {
      if (loopAround(loop) || (!isEndless(loop) && !rangesOverTicks(loop, go))) return;
      const owner = enclosingFunction(loop);
      const name = owner?.child("name")?.text;
      if (!owner || (!name && !starterOf(owner, go))) return;
      const loopsIn = name
        ? [go.importPath, receiverOf(owner)?.typeName, name].filter(Boolean).join(".")
        : null;
      go.fact(loop, { loopsIn, canStop: canStop(loop, go) });
    },
  },
  judgePackage({ facts }, judge) {
    const started = new Set(facts.flatMap(({ data }) => ("starts" in data ? data.starts : [])));
    for (const fact of facts) {
      if (!("loopsIn" in fact.data)) continue;
      const { loopsIn, canStop } = fact.data;
      if (!loopsIn || started.has(loopsIn)) judge.expect(fact, canStop, ADVICE);
    }
  },
});
