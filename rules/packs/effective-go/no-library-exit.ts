import { isUnimportable } from "../../go/api";
import type { GoNode } from "../../go/node";
import { enclosingFunction } from "../../go/syntax";
import { defineRule, type Visit } from "../../rule";
import { effectiveGo } from "../../sources";

const FATAL = ["Fatal", "Fatalf", "Fatalln"];

/** Where a program starts, and a logger's own `Fatal`, whose callers ask for the exit by name. */
function mayExit(func: GoNode): boolean {
  const name = func.child("name")?.text ?? "";
  if (func.type === "function_declaration" && /^(?:init|main|Main)$/.test(name)) return true;
  return FATAL.includes(name) && func.child("parameters")?.children.length !== 0;
}

function check(func: GoNode, go: Visit<unknown, never>): void {
  if (!(go.mayUse("log") || go.mayUse("os")) || enclosingFunction(func) || mayExit(func)) return;
  const exit = go
    .all("call_expression", func)
    .find((call) => go.isCallTo(call, "os", "Exit") || go.isCallTo(call, "log", FATAL));
  if (exit) {
    const advice = `do not call ${exit.child("function")?.text} here: return an error, or signal the caller, and let main exit`;
    return go.expect(exit, false, advice);
  }
  const isLogOrOs = (node: GoNode): boolean => ["log", "os"].includes(go.member(node)?.path ?? "");
  if (go.all("selector_expression", func).some(isLogOrOs) || go.all("qualified_type", func).some(isLogOrOs)) {
    go.expect(func.child("name") ?? func, true, "");
  }
}

export default defineRule({
  id: "no-library-exit",
  severity: "design",
  peer: { linter: "revive", checks: ["deep-exit"] },
  docs: {
    summary: "Do not call `log.Fatal` or `os.Exit` from library code.",
    site: "A function that uses `log` or `os`, outside package `main`, `init` and tests. The finding points at its first exit.",
    why: "An exit skips every deferred call, so files stay unflushed and locks held. It also takes the decision from the program, which might have retried, and cannot be tested.",
    bad: `import (
	"log"
	"os"
)

func Clear(dir string) {
	if err := os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
}`,
    good: `import "os"

func Clear(dir string) error {
	return os.RemoveAll(dir)
}`,
    source: effectiveGo,
    notes:
      "revive also reports the helpers of package `main`, which is no library; `log.Panic`, which does run deferred calls; `syscall.Exit`; and `flag.Parse`. A function `Main`, and a logger's own `Fatal`, `Fatalf` and `Fatalln`, are no sites: to exit is their contract.",
  },
  skips: isUnimportable,
  visit: { function_declaration: check, method_declaration: check, func_literal: check },
});
