import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

function counts(header: GoNode, source: GoNode | undefined, go: GoView): boolean {
  if (source) return source.type === "int_literal" || go.isBuiltin(source.child("function"), "len");
  const update = header.child("update")?.type;
  return (
    header.child("condition") !== undefined && (update === "inc_statement" || update === "dec_statement")
  );
}

export default defineRule({
  id: "no-array-range",
  severity: "style",
  peers: [],
  docs: {
    summary: "Count with a plain loop, not by ranging over an array of empty structs.",
    site: "A loop that counts.",
    why: "The array is there only for its length. Every reader has to stop and work that out, and nothing is gained over the usual forms.",
    bad: `func knock() {
	for i := range [3]struct{}{} {
		println(i)
	}
}`,
    good: `func knock() {
	for i := 0; i < 3; i++ {
		println(i)
	}
}`,
    source: goAdvice,
  },
  visit: {
    for_statement(loop, go) {
      const header = loop.children[0];
      const written = header?.type === "range_clause" ? header.child("right") : undefined;
      const source = written && unparenthesized(written);
      const array = source?.type === "composite_literal" ? source.child("type") : undefined;
      if (array?.type === "array_type" && /^struct\s*\{\s*\}$/.test(array.child("element")?.text ?? "")) {
        const length = array.child("length")?.text;
        go.expect(
          loop,
          false,
          `write \`for i := 0; i < ${length}; i++\`, or from Go 1.22 \`for i := range ${length}\``,
        );
      } else if (header && counts(header, source, go)) go.expect(loop, true, "");
    },
  },
});
