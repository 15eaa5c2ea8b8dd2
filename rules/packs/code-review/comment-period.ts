import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";
import { commentGroups, commentOptions, followGodot } from "./comment-groups";

/** A line that ends in punctuation, or has a table's bars or a command's flag. A full stop would spoil it. */
const MAY_BE_CODE = /[^\p{L}\p{N})\]"'`]$|\||[\s"']--?[a-z]/u;

export default defineRule({
  id: "comment-period",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "godot",
      message: "Comment should end in a period",
      settings: ["scope", "exclude", "period"],
      follow: (settings) => (settings.period === false ? undefined : followGodot(settings)),
    },
  ],
  options: commentOptions,
  docs: {
    summary: "End the comment on a declaration with a full stop.",
    site: "A comment on a top-level declaration, or inside a parenthesized one, whose last line is prose.",
    why: "Documentation shows such comments as paragraphs, among others. A missing full stop looks like a missing end.",
    bad: `// Flush writes what is buffered
func Flush() {}`,
    good: `// Flush writes what is buffered.
func Flush() {}`,
    source: codeReviewComments,
    notes:
      "`?` and `!` also end a sentence, and a bracket may follow. Indented code, directives, tags such as `todo:` and lines that end in a URL are not prose.",
  },
  visit: {
    source_file(_, go) {
      for (const { lines } of commentGroups(go, go.options)) {
        const last = lines.findLast(({ text, isProse }) => !isProse || text.trim() !== "");
        if (!last?.isProse || !lines.some(({ text, isProse }) => !isProse || /\p{L}/u.test(text))) continue;
        const text = last.text.trimEnd();
        const end = last.start + text.length;
        go.expect(last, /[.?!]\)?$|[。？！]）?$/.test(text), "end the comment with a full stop", {
          fix: () =>
            MAY_BE_CODE.test(text) ? undefined : { edits: [{ from: { start: end, end }, text: "." }] },
        });
      }
    },
  },
});
