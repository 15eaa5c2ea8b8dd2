import { statementsWithin } from "@/rules/go/blocks";
import { isEndless } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction } from "@/rules/go/syntax";
import { allowsGo } from "@/rules/go/version";
import { defineRule, using } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";

/** A loop over a ticker's channel ends no more than one with no condition does. */
function mayReturn(body: GoNode): boolean {
  const mayRunForever = (statement: GoNode): boolean =>
    statement.type === "for_statement" &&
    (isEndless(statement) || statement.children[0]!.type === "range_clause");
  const statements = statementsWithin(body);
  return statements.some(({ type }) => type === "return_statement") || !statements.some(mayRunForever);
}

export default defineRule<{ leaks: boolean }>({
  id: "ticker-leak",
  severity: "design",
  peers: [
    {
      linter: "staticcheck",
      check: "SA1015",
      message:
        "using time.Tick leaks the underlying ticker, consider using it only in endless functions, tests and the main package, and use time.NewTicker here",
      lacks: "functions that end after a loop, with no return statement",
    },
  ],
  docs: {
    summary: "Before Go 1.23, call `time.Tick` only in a function that never returns.",
    site: "A call of `time.Tick` outside tests and `main`, in a module for Go 1.22 or older.",
    why: "Nothing can stop its ticker, and those versions of Go never collect it.",
    bad: `-- go.mod --
module example.com/shop

go 1.21
-- wait.go --
import "time"

func wait(isReady func() bool) {
	for range time.Tick(time.Second) {
		if isReady() {
			return
		}
	}
}`,
    good: `-- go.mod --
module example.com/shop

go 1.21
-- poll.go --
import "time"

func poll(refresh func()) {
	for range time.Tick(time.Second) {
		refresh()
	}
}`,
    source: staticcheckBugs,
  },
  skips: ({ isTest, packageName }) => isTest || packageName === "main",
  visit: {
    call_expression: using(["time"], (call, go) => {
      const body = go.isCallTo(call, "time", "Tick") && enclosingFunction(call)?.child("body");
      if (body) go.fact(call, { leaks: mayReturn(body) });
    }),
  },
  judgeFile({ goVersion, facts }, judge) {
    if (!goVersion || allowsGo(goVersion, "1.23")) return;
    for (const fact of facts) judge.expect(fact, !fact.data.leaks, "use time.NewTicker, and stop it");
  },
});
