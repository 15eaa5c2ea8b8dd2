import { isUnimportable } from "@/rules/go/api";
import type { GoNode } from "@/rules/go/node";
import { stringValue } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const ADVICE = "move the blank import to package main, or say in a comment why it is here";

const isBlank = (spec: GoNode): boolean => spec.child("name")?.text === "_";
const isEmbed = (spec: GoNode): boolean => stringValue(spec.child("path")) === "embed";

export default defineRule<"import" | "directive">({
  id: "blank-import",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "blank-imports",
      message: "a blank import should be only in a main or test package, or have a comment justifying it",
    },
  ],
  docs: {
    summary: "Import a package for its side effects only in `main` or a test, or say why.",
    site: "A blank import outside package `main` and tests. Several on adjacent lines are one site.",
    why: "Everything that imports the library gets the side effect too, such as a registered driver or a debug handler, without having asked for it.",
    bad: `import _ "image/png"`,
    good: `import (
	_ "image/png" // Avatars are stored as PNG.
)`,
    source: codeReviewComments,
    notes: "`embed` complies in a file that has a `//go:embed` directive.",
  },
  skips: isUnimportable,
  visit: {
    import_spec(spec, go) {
      if (!isBlank(spec)) return;
      const above = go.all("import_spec").find(({ row }) => row === spec.row - 1);
      if (above && isBlank(above) && !isEmbed(above)) return;
      const isExplained =
        go.commentsAbove(spec).length > 0 || go.comments.some(({ row }) => row === spec.row);
      if (!isExplained && isEmbed(spec)) go.fact(spec, "import");
      else go.expect(spec, isExplained, ADVICE);
    },
    var_declaration(declaration, go) {
      if (go.comments.some(({ text }) => text.startsWith("//go:embed "))) go.fact(declaration, "directive");
    },
  },
  judgeFile({ facts }, judge) {
    const embeds = facts.some(({ data }) => data === "directive");
    for (const fact of facts) if (fact.data === "import") judge.expect(fact, embeds, ADVICE);
  },
});
