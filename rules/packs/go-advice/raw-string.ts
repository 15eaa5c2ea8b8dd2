import type { GoNode } from "@/rules/go/node";
import { couldBeRaw, isConcatenation, isRaw, literalsIn, rawStringFix } from "@/rules/go/strings";
import { defineRule, type Visit } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const MANY_QUOTES = 4;

/** It counts no further than it takes to be many. */
function quotesIn(literal: GoNode): number {
  const count = literal.text.slice(1, -1).split('"', MANY_QUOTES + 1).length - 1;
  return count > 0 && couldBeRaw(literal, '"\\') ? count : 0;
}

function visitor(node: GoNode, go: Visit<unknown, never>): void {
  if (node.type === "binary_expression" && !isConcatenation(node)) return;
  // Each escaped quote is a child.
  if (node.type === "interpreted_string_literal" && node.children.length < MANY_QUOTES) return;
  // A concatenation is judged once, as a whole.
  let outer = node.parent;
  while (outer?.type === "parenthesized_expression") outer = outer.parent;
  if (isConcatenation(outer)) return;
  const quoting = literalsIn(node).filter((literal) => quotesIn(literal) > 0);
  if (quoting.reduce((sum, literal) => sum + quotesIn(literal), 0) < MANY_QUOTES) return;
  go.expect(node, quoting.every(isRaw), "write the string in backticks, so that its quotes need no escapes", {
    fix: () => rawStringFix(quoting),
  });
}

export default defineRule({
  id: "raw-string",
  severity: "style",
  peers: [],
  fixable: true,
  docs: {
    summary: "Write a string that is full of quotes as a raw string.",
    site: "A string, or a concatenation, that holds 4 or more double quotes and could be raw.",
    why: "Backslashes before every quote hide the shape of JSON or HTML, and the text cannot be pasted to or from anywhere else.",
    bad: 'const empty = "{\\"items\\": [], \\"next\\": null}"',
    good: 'const empty = `{"items": [], "next": null}`',
    source: goAdvice,
    notes:
      "A literal with a backtick cannot be raw. Nor does the rule ask it of one with any other escape, such as `\\n` or `\\t`, which would have to become invisible.",
  },
  visit: { interpreted_string_literal: visitor, raw_string_literal: visitor, binary_expression: visitor },
});
