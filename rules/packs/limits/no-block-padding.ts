import * as z from "zod";
import { editBetween } from "@/rules/go/edits";
import type { GoNode } from "@/rules/go/node";
import { FUNCTIONS } from "@/rules/go/syntax";
import { flag } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  afterLongCondition: flag("Ask for a blank line after an `if` whose condition takes several lines."),
  afterLongSignature: flag("Ask for a blank line after a signature that takes several lines."),
  atOpening: flag("Report a blank last line at the opening brace, as revive does."),
});
type Options = z.infer<typeof options>;

/** The rest of the opening brace's line, and the blank lines after it. */
const OPENING = /([ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?\n)((?:[ \t]*\n)*)/y;

function needsGap(block: GoNode, { afterLongCondition, afterLongSignature }: Options): boolean {
  const owner = block.parent!;
  const condition = afterLongCondition && block.field === "consequence" && owner.child("condition");
  if (condition) return condition.endRow > condition.row;
  return afterLongSignature && FUNCTIONS.some((type) => type === owner.type) && block.row > owner.row;
}

/** The start of the blank lines above the line on which a closing brace stands alone. */
function blankLinesBefore(text: string, brace: number): { start: number; end: number } | undefined {
  let last = brace - 1;
  while (text.charCodeAt(last) <= 32) last--;
  const [start, end] = [text.indexOf("\n", last) + 1, text.lastIndexOf("\n", brace) + 1];
  return start > 0 && start < end ? { start, end } : undefined;
}

function visitor(block: GoNode, go: Visit<Options, never>): void {
  const brace = block.token("{");
  if (!brace || brace.row === block.endRow || (block.children.at(-1)?.start ?? 0) < brace.start) return;
  const { text } = block.source;
  OPENING.lastIndex = brace.end;
  const [, rest = "", gap = ""] = OPENING.exec(text) ?? [];
  const wantsGap = block.type === "block" && needsGap(block, go.options);
  const startsWell = wantsGap ? gap !== "" || block.children[0]!.row > brace.row + 1 : gap === "";
  const trailing = blankLinesBefore(text, block.end - 1);
  if (startsWell && !trailing) return go.expect(brace, true, "");
  // The whitespace linter reads only declared functions.
  const inFunction = (finding: string): string | undefined =>
    block.closest("function_declaration", "method_declaration") && finding;
  const below = brace.end + rest.length;
  if (!startsWell && wantsGap) {
    go.expect(brace, false, "leave a blank line between the long header and the body", {
      words: { finding: inFunction("multi-line statement should be followed by a newline") },
      fix: () => (rest ? { edits: [editBetween(below, below, "\n")] } : undefined),
    });
  } else if (!startsWell) {
    go.expect(brace, false, "remove the blank line at the start of the block", {
      words: { finding: inFunction("unnecessary leading newline"), edge: "start" },
      fix: () => ({ edits: [editBetween(below, below + gap.length, "")] }),
    });
  }
  if (!trailing) return;
  const closing = { row: block.endRow, column: block.end - 1 - trailing.end, length: 1 };
  go.expect(go.options.atOpening ? brace : closing, false, "remove the blank line at the end of the block", {
    words: { finding: inFunction("unnecessary trailing newline"), edge: "end" },
    linterReportsAt: [brace],
    fix: () => ({ edits: [{ from: trailing, text: "" }] }),
  });
}

export default defineRule<never, Options>({
  id: "no-block-padding",
  severity: "style",
  optIn: true,
  fixable: true,
  options,
  peers: [
    {
      linter: "revive",
      check: "empty-lines",
      message: "extra empty line at the {edge} of a block",
      follow: () => ({ atOpening: true }),
    },
    {
      linter: "whitespace",
      message: "{finding}",
      settings: ["multi-if", "multi-func"],
      follow: (settings) => ({
        afterLongCondition: settings["multi-if"] === true,
        afterLongSignature: settings["multi-func"] === true,
        atOpening: false,
      }),
    },
  ],
  docs: {
    summary: "Do not start or end a block with a blank line.",
    site: "A block, `switch` or `select` of several lines that is not empty. Each end is a finding of its own.",
    why: "Blank lines part one step from the next. Beside a brace they part nothing, and gofmt leaves them there.",
    bad: `func total(prices []int) int {

	return sum(prices)

}`,
    good: `func total(prices []int) int {
	return sum(prices)
}`,
    source: commonLinters,
    notes: "A suppression at the opening brace covers both ends.",
  },
  visit: {
    block: visitor,
    expression_switch_statement: visitor,
    type_switch_statement: visitor,
    select_statement: visitor,
  },
});
