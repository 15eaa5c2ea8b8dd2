import { isLiteral } from "@/rules/go/literals";
import { defineRule } from "@/rules/rule";
import { staticcheckStyle } from "@/rules/sources";

export default defineRule({
  id: "no-yoda",
  severity: "style",
  fixable: true,
  peers: [{ linter: "staticcheck", check: "ST1017", message: "don't use Yoda conditions" }],
  docs: {
    summary: "Put the literal on the right of `==` and `!=`.",
    site: "A test for equality between a number, rune or string literal and something else.",
    why: "Other languages put the literal first so that a mistyped `=` does not compile. In Go it never would, and the subject reads better first.",
    bad: "func isEmpty(n int) bool { return 0 == n }",
    good: "func isEmpty(n int) bool { return n == 0 }",
    source: staticcheckStyle,
  },
  visit: {
    binary_expression(comparison, go) {
      const operator = comparison.child("operator")?.type;
      const [left, right] = comparison.children;
      if ((operator !== "==" && operator !== "!=") || !left || !right) return;
      const isLeft = isLiteral(left);
      if (isLeft === isLiteral(right)) return;
      if (!isLeft) return go.expect(comparison, true, "");
      go.expect(comparison, false, `put the literal on the right of ${operator}`, {
        fix: () => ({
          edits: [
            { from: left, text: right.text },
            { from: right, text: left.text },
          ],
        }),
      });
    },
  },
});
