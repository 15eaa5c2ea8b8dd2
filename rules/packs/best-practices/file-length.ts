import * as z from "zod";
import { flag, numberIn, reviveOption } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const options = z.strictObject({
  max: z.int().min(1).default(1000).describe("The most lines that a file may have."),
  skipComments: flag("Do not count the lines that hold a comment."),
  skipBlankLines: flag("Do not count blank lines."),
  revive: flag("Judge tests too, and point at the file's last line, as revive does."),
});

type Options = z.infer<typeof options>;

/** Of one chunk. The fact lies on its last line that is not blank. */
interface Lines {
  filled: number;
  comments: number;
}

export default defineRule<Lines, Options>({
  id: "file-length",
  severity: "design",
  oneSitePer: "file",
  peers: [
    {
      linter: "revive",
      check: "file-length-limit",
      message: "file length is {lines} lines, which exceeds the limit of {max}",
      settings: ["arguments"],
      follow(settings) {
        const max = numberIn(reviveOption(settings, "max"));
        const [skipComments, skipBlankLines] = ["skipComments", "skipBlankLines"].map(
          (name) => reviveOption(settings, name) === true,
        );
        return max ? { revive: true, max, skipComments, skipBlankLines } : undefined;
      },
    },
  ],
  options,
  docs: {
    summary: "Split a file before it passes 1,000 lines.",
    site: "A file that is not a test.",
    why: "A package may have any number of files at no cost to its users. Files with one subject each are easier to find one's way in, and collide less in merges.",
    bad: `-- options.json --
{ "max": 4 }
-- shop.go --
package shop

type Basket struct{}

type Invoice struct{}`,
    good: `-- options.json --
{ "max": 4 }
-- basket.go --
package shop

type Basket struct{}
-- invoice.go --
package shop

type Invoice struct{}`,
    source: bestPractices,
    notes: "The examples lower the limit to stay short.",
  },
  skips: (_, { revive, skipComments, skipBlankLines }) => !revive && !skipComments && !skipBlankLines,
  visit: {
    source_file(root, go) {
      const lines = root.source.text.trimEnd().split("\n");
      const comments = go.comments.reduce((sum, { row, endRow }) => sum + endRow - row + 1, 0);
      go.fact(
        { row: lines.length - 1, column: 0 },
        { filled: lines.filter((line) => line.trim()).length, comments },
      );
    },
  },
  judgeFile(file, judge) {
    const { max, revive, skipComments, skipBlankLines } = judge.options;
    if (file.isTest && !revive) return;
    const total = (kind: keyof Lines): number => file.facts.reduce((sum, { data }) => sum + data[kind], 0);
    const lines =
      (skipBlankLines ? total("filled") : file.lineCount) - (skipComments ? total("comments") : 0);
    const advice = `split the file by subject: it is longer than ${max} lines`;
    // The count changes with every edit, so a finding carries it only where a peer's message needs it.
    const words = revive ? { lines: String(lines), max: String(max) } : undefined;
    judge.expect((revive && file.facts.at(-1)) || file, lines <= max, advice, { words });
  },
});
