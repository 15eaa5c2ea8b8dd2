import { operatorOf } from "@/rules/go/expressions";
import { unparenthesized } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

export default defineRule({
  id: "no-nil-func-compare",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "nilfunc",
      message: "comparison of function {name} {operator} nil is always {outcome}",
    },
  ],
  docs: {
    summary: "Do not compare a declared function with `nil`.",
    site: "A comparison with `nil`.",
    why: "A declared function or method is never `nil`, so the test always goes one way. Usually the call's parentheses were forgotten.",
    bad: `func load() error { return nil }

func isReady() bool { return load == nil }`,
    good: `func load() error { return nil }

func isReady() bool { return load() == nil }`,
    source: effectiveGo,
  },
  visit: {
    nil(nil, go) {
      const comparison = nil.parent;
      const operator = comparison?.type === "binary_expression" ? operatorOf(comparison) : undefined;
      if (!comparison || (operator !== "==" && operator !== "!=")) return;
      const other = unparenthesized(comparison.child(nil.field === "left" ? "right" : "left") ?? nil);
      const mayBeFunction =
        other.type === "selector_expression" || (other.type === "identifier" && !go.declarationOf(other));
      const object = mayBeFunction ? go.objectOf(other) : undefined;
      if (mayBeFunction && (!object || object.kind === "unknown")) return;
      if (object?.kind !== "func" && object?.kind !== "method") return go.expect(comparison, true, "");
      go.expect(
        comparison,
        false,
        `${other.text} is a function and never nil: call it, or drop the comparison`,
        {
          words: { name: object.name, operator, outcome: String(operator === "!=") },
        },
      );
    },
  },
});
