import type { GoNode } from "@/rules/go/node";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const ENDS_LINE = /;[ \t]*(?:\/\*.*?\*\/[ \t]*)*(?:\/\/|\/\*(?!.*\*\/)|$)/gm;
// In a header, the semicolon parts the clauses, wherever the line is broken.
const HEADERS = ["for_clause", "if_statement", "expression_switch_statement", "type_switch_statement"];

/** The semicolon at an offset, unless it is in a string or comment, or has a purpose. */
function needlessSemicolonAt(offset: number, root: GoNode): GoNode | undefined {
  let owner = root;
  for (let inner: GoNode | undefined = root; inner;) {
    owner = inner;
    inner = owner.children.find((child) => child.start <= offset && offset < child.end);
  }
  // A label needs a statement, even an empty one.
  if (owner.type === "empty_statement") return owner.parent?.type === "labeled_statement" ? undefined : owner;
  return HEADERS.includes(owner.type) ? undefined : owner.tokens.find((token) => token.start === offset);
}

export default defineRule<"semicolon">({
  id: "no-semicolons",
  severity: "style",
  peers: [],
  oneSitePer: "file",
  fixable: true,
  docs: {
    summary: "Do not end a line with a needless semicolon.",
    site: "A file. The finding points at its first such semicolon.",
    why: "Go ends a statement at the end of its line by itself. A semicolon belongs only between the clauses of a header, or between statements on one line.",
    bad: `func double(n int) int {
	return n * 2;
}`,
    good: `func double(n int) int {
	return n * 2
}`,
    source: effectiveGo,
  },
  visit: {
    source_file(root, go) {
      const { text } = root.source;
      if (!text.includes(";") || text.search(ENDS_LINE) < 0) return;
      const semicolons = [...text.matchAll(ENDS_LINE)].flatMap(
        ({ index }) => needlessSemicolonAt(index, root) ?? [],
      );
      if (semicolons[0])
        go.fact(semicolons[0], "semicolon", () => ({
          edits: semicolons.map((from) => ({ from, text: "" })),
        }));
    },
  },
  judgeFile(file, judge) {
    const [first] = file.facts;
    judge.expect(first ?? file, !first, "remove the semicolons at the ends of lines; gofmt -w does it");
  },
});
