import { defineChecks, type Found, gocritic } from "@/rules/check-table";
import type { GoNode } from "@/rules/go/node";
import { commonLinters } from "@/rules/sources";

const EXITS = /^(?:log\.Fatal(?:f|ln)?|os\.Exit)$/;

/** A deferred function literal is shown without its body. */
function summaryOf(deferred: GoNode): string {
  const callee = deferred.children[0]?.child("function");
  if (callee?.type !== "func_literal") return deferred.text;
  return `defer ${callee.text.slice(0, callee.child("body")!.start - callee.start).trim()}{...}(...)`;
}

function firstExit(body: GoNode): Found | undefined {
  let deferred: GoNode | undefined;
  let found: Found | undefined;
  body.walk((node) => {
    // The defer may be in the other branch.
    if (found || node.type === "func_literal" || (deferred && node.field === "alternative")) return false;
    if (node.type === "defer_statement") {
      deferred = node;
      return false;
    }
    const exit = deferred && node.type === "call_expression" ? node.children[0]!.text : "";
    if (EXITS.test(exit)) {
      const advice = `${exit} skips the deferred calls: return, and exit in the caller`;
      found = { at: node, advice, words: { exit, deferred: summaryOf(deferred!) } };
    }
    return true;
  });
  return found;
}

export default defineChecks({
  id: "exit-after-defer",
  severity: "design",
  docs: {
    summary: "Do not exit from a function that has deferred a call.",
    site: "A function's first call to `os.Exit` or `log.Fatal` after a `defer`.",
    why: "The process ends at once, so the deferred call never flushes, unlocks or removes anything.",
    bad: `import "os"

func run(dir string) {
	defer os.RemoveAll(dir)
	os.Exit(1)
}`,
    good: `import "os"

func run(dir string) int {
	defer os.RemoveAll(dir)
	return 1
}`,
    source: commonLinters,
    notes: "Like gocritic, it goes by how the call is spelt, so any logger named `log` counts.",
  },
  checks: [
    {
      peers: [gocritic("exitAfterDefer", "{exit} will exit, and `{deferred}` will not run")],
      on: ["function_declaration", "method_declaration"],
      find: ({ node }, go) => (go.all("defer_statement", node).length > 0 ? firstExit(node) : undefined),
    },
  ],
});
