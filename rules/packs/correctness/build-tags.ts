import type { GoNode } from "@/rules/go/node";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const GO_BUILD = /^\/\/go:build(?:\s|$)/;
const PLUS_BUILD = /^\/\/\s*\+build(?:\s|$)/;

const tagsOf = (lines: readonly GoNode[]): string[] =>
  [...new Set(lines.flatMap(({ text }) => /build([^/]*)/.exec(text)?.[1]!.match(/[\w.]+/g) ?? []))].sort();

/** Our advice, and the same in vet's words. */
type Problem = [advice: string, vet: string];

function versionProblem(line: GoNode): Problem | undefined {
  const tag = tagsOf([line]).find(
    (each) => /^(?:go1|(?:go\.?|g1\.)\d+$)/.test(each) && !/^go1(?:\.\d+)?$/.test(each),
  );
  return tag
    ? [`${tag} is never set: write a version as in go1.21`, `invalid go version "${tag}" in build constraint`]
    : undefined;
}

function goBuildProblem(line: GoNode, header: readonly GoNode[]): Problem | undefined {
  if (!header.includes(line)) return ["move it above the package clause", "misplaced //go:build comment"];
  if (header.find(({ text }) => GO_BUILD.test(text)) !== line)
    return ["join the //go:build lines with &&", "unexpected extra //go:build line"];
  return versionProblem(line);
}

/** `header` holds the comments among which Go looks for such a line. */
function plusBuildProblem(line: GoNode, header: readonly GoNode[]): Problem | undefined {
  if (!header.includes(line))
    return ["Go ignores it here: use a //go:build line at the top", "misplaced +build comment"];
  const lines = header.filter(({ text }) => PLUS_BUILD.test(text));
  const modern = header.filter(({ text }) => GO_BUILD.test(text));
  if (line === lines[0] && modern.length === 1 && tagsOf(modern).join() !== tagsOf(lines).join())
    return [
      "remove it: it differs from the //go:build line",
      "+build lines do not match //go:build condition",
    ];
  return versionProblem(line);
}

export default defineRule({
  id: "build-tags",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "buildtag",
      message: "{vet}",
      lacks:
        "files that are not Go, malformed expressions, and `+build` lines that combine the right tags wrongly",
    },
  ],
  docs: {
    summary: "Write build constraints where and how Go reads them.",
    site: "A `//go:build` or `// +build` comment.",
    why: "Go takes a misplaced or misspelt constraint for an ordinary comment, and builds the file everywhere.",
    bad: `package shop

//go:build linux`,
    good: `//go:build linux

package shop`,
    source: commonLinters,
  },
  visit: {
    source_file(root, go) {
      const lines = go.comments.filter(({ text }) => GO_BUILD.test(text) || PLUS_BUILD.test(text));
      if (lines.length === 0) return;
      const clause = root.children.find(({ type }) => type === "package_clause");
      const header = go.comments.filter(({ start }) => clause && start < clause.start);
      const doc = clause ? go.commentsAbove(clause) : [];
      const end = header.findIndex((comment) => doc.includes(comment) || comment.text.startsWith("/*"));
      for (const line of lines) {
        const isOld = PLUS_BUILD.test(line.text);
        const [advice, vet] =
          (isOld
            ? plusBuildProblem(line, end < 0 ? header : header.slice(0, end))
            : goBuildProblem(line, header)) ?? [];
        go.expect(line, !advice, advice ?? "", { words: { vet } });
      }
    },
  },
});
