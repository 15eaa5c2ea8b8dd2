import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

export default defineRule({
  id: "debug-directive",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "directive",
      message: "//go:debug directive only valid {where}",
      lacks: "files that are not Go, and unusual spaces in directives",
    },
  ],
  docs: {
    summary: "Put `//go:debug` above the package clause of a main package or a test.",
    site: "A `//go:debug` comment.",
    why: "Anywhere else it has no effect.",
    bad: `//go:debug panicnil=1
package shop`,
    good: `//go:debug panicnil=1
package main`,
    source: commonLinters,
  },
  visit: {
    source_file(root, go) {
      for (const comment of go.comments) {
        if (!/^\/\/go:debug(?:\s|$)/.test(comment.text)) continue;
        const isProgram = go.packageName === "main" || go.isTest;
        const isAbove = root.children.some(
          ({ type, start }) => type === "package_clause" && comment.start < start,
        );
        go.expect(
          comment,
          isProgram && isAbove,
          "move it above the package clause of a main package or a test",
          {
            words: { where: isProgram ? "before package declaration" : "in package main or test" },
          },
        );
      }
    },
  },
});
