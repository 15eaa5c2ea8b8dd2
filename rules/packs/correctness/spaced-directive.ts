import { defineRule } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";

const DIRECTIVE = /^\/\/([ \t]*)go:[a-z]/;

export default defineRule({
  id: "spaced-directive",
  severity: "design",
  peers: [
    {
      linter: "staticcheck",
      check: "SA9009",
      message: "ineffectual compiler directive due to extraneous space: {quoted}",
    },
  ],
  docs: {
    summary: "Write a directive such as `//go:embed` without a space after the slashes.",
    site: "A comment in the first column that starts with `go:` and a name.",
    why: "With a space it is an ordinary comment, and Go says nothing.",
    bad: "// go:generate stringer -type=Size\ntype Size int",
    good: "//go:generate stringer -type=Size\ntype Size int",
    source: staticcheckBugs,
  },
  visit: {
    comment(comment, go) {
      const match = DIRECTIVE.exec(comment.text);
      if (!match || comment.column > 0) return;
      go.expect(comment, match[1] === "", "remove the space, or reword the comment if it is no directive", {
        words: { quoted: JSON.stringify(comment.text) },
      });
    },
  },
});
