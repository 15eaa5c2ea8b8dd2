import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, parametersIn } from "@/rules/go/syntax";
import { flag, numberIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const MAX_LINES = 30;

/** As nakedret names a function, but for the line that it adds to a literal. */
function nameOf(func: GoNode): string {
  const outer = enclosingFunction(func);
  return (outer ? `${nameOf(outer)}.` : "") + (func.child("name")?.text ?? "<func()>");
}

function check(func: GoNode, go: Visit<{ maxLines: number; anyLength: boolean }, never>): void {
  const list = func.child("result");
  if (list?.type !== "parameter_list" || !list.children[0]?.child("name")) return;
  const lines = Math.max(1, func.endRow - func.row);
  const isLong = lines > go.options.maxLines;
  if (!isLong && !go.options.anyLength) return;
  const locals = parametersIn(list).flatMap(({ name }) => name ?? []);
  const names = locals.map((name) => name.text);
  const text = `return ${names.join(", ")}`;
  const canName = !names.includes("_");
  for (const statement of go.all("return_statement", func)) {
    if (enclosingFunction(statement) !== func) continue;
    go.expect(
      statement,
      statement.children.length > 0,
      canName ? `write \`${text}\`` : "say what is returned",
      {
        words: { name: nameOf(func), lines: isLong ? String(lines) : undefined },
        // Go rejects a naked return where a result is shadowed, so these names are the results.
        fix: () => (canName ? { edits: [{ from: statement, text }], locals } : undefined),
      },
    );
  }
}

export default defineRule({
  id: "naked-return",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "nakedret",
      message: "naked return in func `{name}` with {lines} lines of code",
      settings: ["max-func-lines"],
      follow: (settings) => ({ maxLines: Math.max(0, numberIn(settings["max-func-lines"]) ?? MAX_LINES) }),
    },
    {
      linter: "revive",
      check: "bare-return",
      message: "avoid using bare returns, please add return expressions",
      follow: () => ({ anyLength: true }),
    },
  ],
  options: z.strictObject({
    maxLines: z
      .int()
      .min(0)
      .default(MAX_LINES)
      .describe("The longest function that may have a naked return."),
    anyLength: flag("Report naked returns in short functions too."),
  }),
  docs: {
    summary: "Say what a long function returns, even if its results have names.",
    site: "A `return` in a function of more than 30 lines that has named results.",
    why: "Far from the signature, a bare `return` makes the reader search for what was last assigned to each result.",
    bad: `-- options.json --
{ "maxLines": 2 }
-- split.go --
func split(sum int) (x, y int) {
	x = sum / 2
	y = sum - x
	return
}`,
    good: `-- options.json --
{ "maxLines": 2 }
-- split.go --
func split(sum int) (x, y int) {
	x = sum / 2
	y = sum - x
	return x, y
}`,
    source: codeReviewComments,
    notes: "The examples lower the limit to stay short.",
  },
  visit: { function_declaration: check, method_declaration: check, func_literal: check },
});
