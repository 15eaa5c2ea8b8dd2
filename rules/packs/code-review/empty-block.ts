import type { GoNode } from "@/rules/go/node";
import { flag } from "@/rules/peers";
import * as z from "zod";
import { type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

const ADVICE = "remove the empty block, or say in it why nothing is done";

type Go = Visit<{ commented: boolean }, never>;

function expectFilled(at: GoNode, body: GoNode, go: Go, mayBeEmpty = false): void {
  if (body.children.some(({ field }) => !field || body.type === "block")) return go.expect(at, true, "");
  const isExplained = mayBeEmpty || go.comments.some((comment) => body.contains(comment));
  go.expect(
    at,
    isExplained && !go.options.commented,
    go.options.commented ? "remove the empty block" : ADVICE,
  );
}

function checkSwitch(statement: GoNode, go: Go): void {
  expectFilled(statement, statement, go);
}

export default defineRule({
  id: "empty-block",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "empty-block",
      message: "this block is empty, you can remove it",
      follow: () => ({ commented: true }),
    },
  ],
  options: z.strictObject({
    commented: flag("Also report a block that holds only a comment, and a loop whose header does the work."),
  }),
  docs: {
    summary: "Remove an empty block, or say in it why it is empty.",
    site: "A branch of an `if`, the body of a loop or a switch, or a bare block.",
    why: "An empty branch is usually unfinished work or a leftover, and the reader cannot tell which.",
    bad: `func save() {
	if err := flush(); err != nil {
	}
}`,
    good: `func save() {
	if err := flush(); err != nil {
		report(err)
	}
}`,
    source: reviveRules,
    notes:
      "A loop complies if its header does the work, as in `for range done {}` or `for ; i < n; i++ {}`. revive accepts only `for next() {}`, and no comment.",
  },
  visit: {
    block(block, go) {
      const owner = block.parent!;
      if (block.field !== "body") return expectFilled(block, block, go);
      if (owner.type !== "for_statement") return;
      const header = owner.children[0]!;
      const condition =
        header.type === "for_clause" && header.children.length === 1 ? header.children[0] : header;
      if (condition?.type === "call_expression") return go.expect(block, true, "");
      if (header.type === "range_clause") expectFilled(owner, block, go, !header.token(":="));
      else expectFilled(block, block, go, header !== block);
    },
    expression_switch_statement: checkSwitch,
    type_switch_statement: checkSwitch,
  },
});
