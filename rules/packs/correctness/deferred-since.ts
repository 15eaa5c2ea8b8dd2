import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

export default defineRule({
  id: "deferred-since",
  severity: "bug",
  peers: [{ linter: "govet", check: "defers", message: "call to time.Since is not deferred" }],
  docs: {
    summary: "Call `time.Since` inside a deferred function, not in its arguments.",
    site: "A call of `time.Since` in a `defer` statement.",
    why: "The arguments of a deferred call are worked out at once, so the time measured is next to nothing.",
    bad: `import (
	"log"
	"time"
)

func timed(work func()) {
	start := time.Now()
	defer log.Print(time.Since(start))
	work()
}`,
    good: `import (
	"log"
	"time"
)

func timed(work func()) {
	start := time.Now()
	defer func() { log.Print(time.Since(start)) }()
	work()
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: using(["time"], (call, go) => {
      if (!go.isCallTo(call, "time", "Since") || !call.closest("defer_statement")) return;
      const isLate = call.closest("defer_statement", "func_literal")!.type === "func_literal";
      go.expect(call, isLate, "time.Since runs now: defer a function literal that calls it");
    }),
  },
});
