import { defineRule } from "../../rule";
import { bestPractices } from "../../sources";
import { judgingApi } from "./doc-sites";

export default defineRule({
  id: "exported-doc",
  severity: "style",
  peer: { linter: "revive", checks: ["exported"] },
  docs: {
    summary: "Give every exported name a doc comment.",
    site: "An exported top-level name, or an exported method of an exported type, outside tests and `main`. A `const` or `var` block is one site.",
    why: "Exported names are what `go doc` and editors show. Without a comment, a caller has to read the code to learn what it promises.",
    bad: `func Drain(queue []string) {}`,
    good: `// Drain handles every job in the queue, oldest first.
func Drain(queue []string) {}`,
    source: bestPractices,
    notes:
      "A block complies with a comment of its own, or with one above each exported member. A directive such as `//go:noinline` is no doc comment. `Error`, `String`, `Read`, `Write`, `ServeHTTP` and `Unwrap` need none, nor do `Len`, `Less` and `Swap` on a type that has all three.",
  },
  ...judgingApi(({ kind, name, doc, isGroup }) => ({
    complies: doc !== undefined,
    advice: `add a doc comment to the exported ${kind} ${name.text}${isGroup ? ", or to its block" : ""}`,
  })),
});
