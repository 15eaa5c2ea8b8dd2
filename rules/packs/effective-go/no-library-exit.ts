import * as z from "zod";
import { isUnimportable } from "@/rules/go/api";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { flag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const options = z.strictObject({
  revive: flag(
    "Judge as revive does: allow an exit only in `main`, `init`, `TestMain` and examples, and count `log.Panic`, `syscall.Exit` and `flag.Parse`.",
  ),
});

type Options = z.infer<typeof options>;

const FATAL = ["Fatal", "Fatalf", "Fatalln"];

/** Where a program starts, and a logger's own `Fatal`, whose callers ask for the exit by name. */
function mayExit(func: GoNode): boolean {
  const name = func.child("name")?.text ?? "";
  if (func.type === "function_declaration" && /^(?:init|main|Main)$/.test(name)) return true;
  return FATAL.includes(name) && func.child("parameters")?.children.length !== 0;
}

function isExit(call: GoNode, go: GoView): boolean {
  return go.isCallTo(call, "os", "Exit") || go.isCallTo(call, "log", FATAL);
}

function mayExitForRevive(func: GoNode, go: GoView): boolean {
  const name = func.child("name")?.text ?? "";
  return /^(?:init|main)$/.test(name) || (go.isTest && /^(?:TestMain$|Example(?!\p{Ll}))/u.test(name));
}

function isExitForRevive(call: GoNode, go: GoView): boolean {
  if (call.parent?.type !== "expression_statement") return false;
  return (
    isExit(call, go) ||
    go.isCallTo(call, "log", ["Panic", "Panicf", "Panicln"]) ||
    go.isCallTo(call, "syscall", "Exit") ||
    go.isCallTo(call, "flag", "Parse")
  );
}

function check(func: GoNode, go: Visit<Options, never>): void {
  const { revive } = go.options;
  if (!revive && !go.mayUse("log") && !go.mayUse("os")) return;
  if (enclosingFunction(func) || (revive ? mayExitForRevive : mayExit)(func, go)) return;
  const exits = go
    .all("call_expression", func)
    .filter((call) => (revive ? isExitForRevive : isExit)(call, go));
  for (const exit of exits) {
    const call = exit.child("function")?.text;
    const advice = `do not call ${call} here: return an error, or signal the caller, and let main exit`;
    go.expect(exit, false, advice, { words: { call } });
  }
  if (exits.length > 0) return;
  const isLogOrOs = (node: GoNode): boolean => ["log", "os"].includes(go.member(node)?.path ?? "");
  if (go.all("selector_expression", func).some(isLogOrOs) || go.all("qualified_type", func).some(isLogOrOs)) {
    go.expect(func.child("name") ?? func, true, "");
  }
}

export default defineRule<never, Options>({
  id: "no-library-exit",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "deep-exit",
      message: "calls to {call} only in main() or init() functions",
      follow: () => ({ revive: true }),
    },
  ],
  options,
  docs: {
    summary: "Do not call `log.Fatal` or `os.Exit` from library code.",
    site: "An exit, or a function that uses `log` or `os` and has none, outside package `main`, `init` and tests.",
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
      "revive also reports the helpers of package `main`, which is no library; `log.Panic`, which does run deferred calls; `syscall.Exit`; and `flag.Parse`. A function `Main`, and a logger's own `Fatal`, `Fatalf` and `Fatalln`, are not checked: to exit is their contract.",
  },
  skips: (file, { revive }) => !revive && isUnimportable(file),
  visit: { function_declaration: check, method_declaration: check, func_literal: check },
});
