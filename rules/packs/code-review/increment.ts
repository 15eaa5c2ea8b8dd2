import type { GoNode } from "@/rules/go/node";
import { type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

const keep = (statement: GoNode, go: Visit<unknown, never>): void => go.expect(statement, true, "");

export default defineRule({
  id: "increment",
  severity: "style",
  fixable: true,
  peers: [
    { linter: "revive", check: "increment-decrement", message: "should replace {written} with {short}" },
  ],
  docs: {
    summary: "Write `n++` and `n--`, not `n += 1` and `n -= 1`.",
    site: "A statement that adds or takes away one.",
    why: "Counting has its own statement. With it, `+=` tells the reader that the step is something else.",
    bad: "func (c *Counter) Hit() { c.hits += 1 }",
    good: "func (c *Counter) Hit() { c.hits++ }",
    source: reviveRules,
  },
  visit: {
    inc_statement: keep,
    dec_statement: keep,
    assignment_statement(statement, go) {
      const operator = statement.child("operator")?.type;
      if ((operator !== "+=" && operator !== "-=") || statement.child("right")?.text !== "1") return;
      const short = statement.child("left")!.text + (operator === "+=" ? "++" : "--");
      go.expect(statement, false, `write ${short}`, {
        words: { written: statement.text, short },
        fix: () => ({ edits: [{ from: statement, text: short }] }),
      });
    },
  },
});
