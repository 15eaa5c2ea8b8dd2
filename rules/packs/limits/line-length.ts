import * as z from "zod";
import { numberIn } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { ifOver, limit, linterLimit, reviveNumber } from "./functions";

const options = z.strictObject({
  max: limit(120, "The most characters that a line may have."),
  tabWidth: limit(1, "How many characters a tab counts for."),
  reviveMax: linterLimit("A limit as revive counts, with tabs of 4, and with imports and directives."),
});

const REVIVE_TAB = 4;

export default defineRule<never, z.infer<typeof options>>({
  id: "line-length",
  severity: "style",
  optIn: true,
  options,
  peers: [
    {
      linter: "lll",
      message: "The line is {lll} characters long, which exceeds the maximum of {max} characters.",
      settings: ["line-length", "tab-width"],
      follow: (settings) => ({
        max: numberIn(settings["line-length"]) ?? 120,
        tabWidth: numberIn(settings["tab-width"]) ?? 1,
      }),
    },
    {
      linter: "revive",
      check: "line-length-limit",
      message: "line is {revive} characters, out of limit {reviveMax}",
      settings: ["arguments"],
      follow: (settings) => ({ reviveMax: reviveNumber(settings, 0, 80) }),
    },
  ],
  docs: {
    summary: "Keep lines within a number of characters.",
    site: "A line that is too long, and a declaration that has none. Imports and `//go:` directives are left out.",
    why: "The end of a long line is off the screen in a side-by-side diff, so it is the part that nobody reviews.",
    bad: `-- options.json --
{ "max": 40 }
-- sizes.go --
var sizes = []string{"small", "medium", "large"}`,
    good: `-- options.json --
{ "max": 40 }
-- sizes.go --
var sizes = []string{
	"small", "medium", "large",
}`,
    source: commonLinters,
    notes: "The examples lower the limit to stay short.",
  },
  visit: {
    source_file(root, go) {
      const { max, tabWidth, reviveMax } = go.options;
      const surelyFits = Math.min(max / Math.max(tabWidth, 1), (reviveMax ?? Infinity) / REVIVE_TAB);
      const imports = go.all("import_declaration");
      const longRows: number[] = [];
      root.source.text.split("\n").forEach((line, row) => {
        if (line.length <= surelyFits) return;
        const tabs = line.split("\t").length - 1;
        const others = [...line].length - tabs;
        const isExempt =
          line.startsWith("//go:") || imports.some((node) => node.row <= row && row <= node.endRow);
        const lll = isExempt ? undefined : ifOver(others + tabs * tabWidth, max);
        const revive = ifOver(others + tabs * REVIVE_TAB, reviveMax);
        if (!lll && !revive) return;
        longRows.push(row);
        const advice = `break the line: it is longer than ${lll ? max : reviveMax} characters`;
        go.expect({ row, column: 0, length: line.length }, false, advice, {
          words: { lll, max: `${max}`, revive, reviveMax: `${reviveMax}` },
        });
      });
      for (const node of root.children) {
        if (node.type === "package_clause" || node.type === "import_declaration") continue;
        if (!longRows.some((row) => node.row <= row && row <= node.endRow)) go.expect(node, true, "");
      }
    },
  },
});
