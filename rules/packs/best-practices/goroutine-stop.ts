import { loopAround, statementsWithin } from "@/rules/go/blocks";
import { startedByGroup, starterOf } from "@/rules/go/channels";
import { aborts, isEndless, targetOf } from "@/rules/go/control-flow";
import { declaredType, initialValue, originOf, typeOfLocal } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, isTopLevel, receiverOf, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

/** Functions are `name`, methods `Type.name`, or `.name` where the receiver's type is not written. */
type Data =
  | { starts: string }
  | { ticker: string }
  /** `loopsIn` is null in a goroutine's own literal. With `ranges`, the loop is endless if that is a ticker. */
  | { loopsIn: string | null; canStop: boolean; ranges?: string };

const ADVICE = "give this goroutine's loop a way out: select on a quit channel or ctx.Done(), and return";

function rangedBy(loop: GoNode): GoNode | undefined {
  return loop.children[0]?.type === "range_clause" ? loop.children[0].child("right") : undefined;
}

/** The `x` of `range x.C`. */
function clockOf(loop: GoNode): GoNode | undefined {
  const source = rangedBy(loop);
  return source?.child("field")?.text === "C" ? source.child("operand") : undefined;
}

function isTicker(name: GoNode, go: GoView): boolean {
  return (
    go.isMember(declaredType(name, go), "time", "Ticker") ||
    go.isCallTo(initialValue(name), "time", "NewTicker")
  );
}

/** The channel of a ticker is never closed, not even by `Stop`. */
function rangesOverTicks(loop: GoNode, go: GoView): boolean {
  const source = rangedBy(loop);
  if (!source || !go.mayUse("time")) return false;
  const clock = clockOf(loop);
  if (!clock) return go.isCallTo(originOf(source, go), "time", "Tick");
  const local = clock.type === "identifier" ? go.declarationOf(clock) : undefined;
  return local ? isTicker(local, go) : go.isCallTo(clock, "time", "NewTicker");
}

/** The name of the field or package variable whose `C` a loop ranges over. */
function sharedClockOf(loop: GoNode, go: GoView): string | undefined {
  const clock = clockOf(loop);
  return clock?.type === "identifier" && !go.declarationOf(clock) ? clock.text : clock?.child("field")?.text;
}

function noteTickers(declaration: GoNode, go: Visit<unknown, Data>): void {
  if (!go.mayUse("time")) return;
  for (const name of declaration.childrenIn("name"))
    if (isTicker(name, go)) go.fact(name, { ticker: name.text });
}

function canStop(loop: GoNode, go: GoView): boolean {
  return statementsWithin(loop.child("body")!).some((statement) => {
    if (statement.type === "return_statement" || aborts(statement, go)) return true;
    if (statement.type !== "break_statement" && statement.type !== "goto_statement") return false;
    const target = targetOf(statement, go);
    return !target || target === loop || !loop.contains(target);
  });
}

function nameOf(written: GoNode | undefined, go: GoView): string | undefined {
  const callee = written && unparenthesized(written);
  if (callee?.type === "identifier") return go.declarationOf(callee) ? undefined : callee.text;
  if (callee?.type !== "selector_expression" || go.member(callee)) return undefined;
  return `${typeOfLocal(callee.child("operand"), go)?.text ?? ""}.${callee.child("field")?.text}`;
}

function noteStart(statement: GoNode, started: GoNode | undefined, go: Visit<unknown, Data>): void {
  if (!started) return;
  // `go func() { defer wg.Done(); s.run() }()` starts `run` too.
  const wrapped = (started.child("body")?.children ?? [])
    .filter((inner) => inner.type === "expression_statement")
    .map((inner) => inner.children[0]?.child("function"));
  for (const callee of [started, ...wrapped]) {
    const starts = nameOf(callee, go);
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
    field_declaration: noteTickers,
    var_spec(spec, go) {
      if (isTopLevel(spec)) noteTickers(spec, go);
    },
    for_statement(loop, go) {
      const ranges = sharedClockOf(loop, go);
      if ((!ranges && !isEndless(loop) && !rangesOverTicks(loop, go)) || loopAround(loop)) return;
      const owner = enclosingFunction(loop);
      const name = owner?.child("name")?.text;
      if (!owner || (!name && !starterOf(owner, go))) return;
      const type = receiverOf(owner)?.typeName;
      go.fact(loop, {
        loopsIn: type ? `${type}.${name}` : (name ?? null),
        canStop: canStop(loop, go),
        ranges,
      });
    },
  },
  judgePackage({ facts }, judge) {
    const started = new Set(facts.flatMap(({ data }) => ("starts" in data ? data.starts : [])));
    const tickers = new Set(facts.flatMap(({ data }) => ("ticker" in data ? data.ticker : [])));
    for (const fact of facts) {
      if (!("loopsIn" in fact.data)) continue;
      const { loopsIn, canStop, ranges } = fact.data;
      if (ranges && !tickers.has(ranges)) continue;
      // An exported method of an unknown type may be another package's.
      const isStarted =
        !loopsIn || started.has(loopsIn) || started.has(/\.\P{Lu}.*/u.exec(loopsIn)?.[0] ?? "");
      if (isStarted) judge.expect(fact, canStop, ADVICE);
    }
  },
});
