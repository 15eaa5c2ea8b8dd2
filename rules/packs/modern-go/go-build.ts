import { defineRule } from "@/rules/rule";
import { modernizers } from "@/rules/sources";

export default defineRule({
  id: "go-build",
  severity: "style",
  go: "1.18",
  fixable: true,
  oneSitePer: "file",
  peers: [
    { linter: "modernize", check: "plusbuild", message: "{tag} line is no longer needed" },
    {
      linter: "revive",
      check: "redundant-build-tag",
      message: 'The build tag "// {tag}" is redundant since Go 1.17 and can be removed',
    },
  ],
  docs: {
    summary: "Write a build constraint as `//go:build` alone.",
    site: "A file with a build constraint.",
    why: "No Go release that can build the module needs `// +build` lines. Kept beside the new form, they are a second copy in a harder syntax.",
    bad: `//go:build linux && !race
// +build linux,!race

package example`,
    good: `//go:build linux && !race

package example`,
    source: modernizers,
    notes:
      "The fix deletes the old lines where a `//go:build` line is there already. gofmt writes a missing one.",
  },
  visit: {
    package_clause(clause, go) {
      const header = go.comments.filter((comment) => comment.start < clause.start);
      const current = header.find((comment) => comment.text.startsWith("//go:build "));
      const old = header.filter((comment) => /^\/\/\s*\+build /.test(comment.text));
      const [first] = old;
      if (!first) return current && go.expect(current, true, "");
      go.expect(first, false, "state the constraint in a //go:build line alone", {
        words: current && { tag: "+build" },
        fix: () => current && { edits: old.map((comment) => ({ from: comment, text: "" })) },
      });
    },
  },
});
