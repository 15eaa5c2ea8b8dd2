import { memberName, operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { isTopLevel, receiverOf, unparenthesized } from "@/rules/go/syntax";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** A package-level name, or `Type.member`, and what is done with it. */
type Mention = [kind: "func" | "var" | "compared", name: string, operator?: string];

function noteFunction(declaration: GoNode, go: Visit<unknown, Mention>): void {
  const name = declaration.child("name");
  const owner = receiverOf(declaration)?.typeName;
  if (name) go.fact(name, ["func", owner ? `${owner}.${name.text}` : name.text]);
}

export default defineRule<Mention>({
  id: "no-nil-func-compare",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "nilfunc",
      message: "comparison of function {name} {operator} nil is always {outcome}",
      lacks: "other packages' functions, and methods of values whose type is not written nearby",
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
    notes:
      "`x.name` is a site only where the function declares `x` with a type of the same package. Otherwise it takes types, which vet has, to tell a method from a field.",
  },
  visit: {
    function_declaration: noteFunction,
    method_declaration: noteFunction,
    var_spec(spec, go) {
      if (isTopLevel(spec)) for (const name of spec.childrenIn("name")) go.fact(name, ["var", name.text]);
    },
    nil(nil, go) {
      const comparison = nil.parent;
      if (comparison?.type !== "binary_expression" || !/^[=!]=$/.test(operatorOf(comparison) ?? "")) return;
      const other = unparenthesized(comparison.child(nil.field === "left" ? "right" : "left") ?? nil);
      if (other.type === "selector_expression") {
        const name = memberName(other, go);
        if (name) go.fact(comparison, ["compared", name, operatorOf(comparison)]);
      } else if (other.type === "identifier" && !go.declarationOf(other)) {
        go.fact(comparison, ["compared", other.text, operatorOf(comparison)]);
      } else go.expect(comparison, true, "");
    },
  },
  judgePackage(pkg, judge) {
    const comparisons = pkg.facts.filter(({ data }) => data[0] === "compared");
    if (comparisons.length === 0) return;
    const compared = new Set(comparisons.map(({ data }) => data[1]));
    const declared = pkg.facts.filter(({ data }) => data[0] !== "compared" && compared.has(data[1]));
    for (const fact of comparisons) {
      const [, name, operator] = fact.data;
      const namesakes = declared.filter(
        ({ data, file }) => data[1] === name && file.packageName === fact.file.packageName,
      );
      // Under another build tag the same name may be a variable.
      if (namesakes.length === 0 || namesakes.some(({ data }) => data[0] === "var")) {
        judge.expect(fact, true, "");
        continue;
      }
      const words = { name: name.split(".").at(-1), operator, outcome: String(operator === "!=") };
      judge.expect(fact, false, `${name} is a function and never nil: call it, or drop the comparison`, {
        words,
      });
    }
  },
});
