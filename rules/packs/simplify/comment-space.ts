import { defineChecks, type Found, gocritic } from "@/rules/check-table";
import { isTrailing } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { commonLinters } from "@/rules/sources";

/** A space, or the start of a directive, of a ruler or of an editor's marker. */
const ALLOWED =
  /^\/\/(?:[\s/+#!-]|.?$|[\w-]+:|line \/|nolint(?: |$)|noinspection |(?:end)?region|<\/?editor-fold|export )/i;

function continues(previous: GoNode, comment: GoNode): boolean {
  const between = comment.source.text.slice(previous.end, comment.start);
  return /^\r?\n[ \t]*$/.test(between) && previous.text.startsWith("//") && !isTrailing(previous);
}

export default defineChecks({
  id: "comment-space",
  severity: "style",
  docs: {
    summary: "Put a space between `//` and a comment's text.",
    site: "The first line of a comment that has no space after `//`, and is no directive.",
    why: "Without the space, a comment looks like a directive to a tool, or like code that was switched off.",
    bad: "//limit is in bytes.\nconst limit = 512",
    good: "// limit is in bytes.\nconst limit = 512",
    source: commonLinters,
  },
  checks: [
    {
      peers: [gocritic("commentFormatting", "put a space between `//` and comment text")],
      on: ["source_file"],
      find(_, { comments }) {
        const found: Found[] = [];
        let isReported = false;
        for (const [index, comment] of comments.entries()) {
          isReported &&= continues(comments[index - 1]!, comment);
          const text = comment.text.trimEnd();
          if (isReported || text.startsWith("/*") || ALLOWED.test(text)) continue;
          found.push({ at: comment, advice: "put a space after //" });
          isReported = true;
        }
        return found;
      },
    },
  ],
});
