import * as z from "zod";
import { defineRule } from "../../rule";
import { bestPractices } from "../../sources";

export default defineRule({
  id: "file-length",
  severity: "design",
  oneSitePer: "file",
  peer: { linter: "revive", checks: ["file-length-limit"] },
  options: z.strictObject({
    max: z.int().min(1).default(1000).describe("The most lines that a file may have."),
  }),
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
    notes: "Blank lines and comments count. The examples lower the limit to stay short.",
  },
  judgeFile(file, judge) {
    if (file.isTest) return;
    const { max } = judge.options;
    judge.expect(file, file.lineCount <= max, `split the file by subject: it is longer than ${max} lines`);
  },
});
