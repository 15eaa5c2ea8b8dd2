import { operandsOf, type Suspicion, suspicionsIn } from "@/rules/go/boolean-chains";
import { operatorOf } from "@/rules/go/expressions";
import { isTopLevel } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

type Noted = { constant: string } | { suspicions: Suspicion[] };

export default defineRule<Noted>({
  id: "bool-ops",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "bools",
      message: "{vet}",
      lacks: "comparisons with other packages' constants",
    },
    {
      linter: "staticcheck",
      check: "SA4000",
      narrow: true,
      message: "identical expressions on the left and right side of the '{operator}' operator",
      lacks: "operators other than `&&` and `||`",
    },
    {
      linter: "gocritic",
      check: "dupSubExpr",
      narrow: true,
      message: "suspicious identical LHS and RHS for `{operator}` operator",
      lacks: "operators other than `&&` and `||`",
    },
  ],
  docs: {
    summary: "Leave no redundant or contradictory operand in an `&&` or `||` chain.",
    site: "A chain of `&&`, or of `||`.",
    why: "A repeated operand is usually a copy that was never edited, and `x != 1 || x != 2` is true for every `x`.",
    bad: "func isWorkday(day int) bool { return day != 6 || day != 7 }",
    good: "func isWorkday(day int) bool { return day != 6 && day != 7 }",
    source: effectiveGo,
    notes:
      "Operands are not compared across a call or a receive, which may change them. The values that count as fixed are literals, the package's own constants and the standard library's names; vet also knows other packages' constants. A constant may be compared with several others, as they may be equal. Unlike vet, the rule reports `a && !a` and `x == 1 && x != 2`.",
  },
  visit: {
    const_spec(spec, go) {
      if (isTopLevel(spec))
        for (const name of spec.childrenIn("name")) go.fact(name, { constant: name.text });
    },
    binary_expression(node, go) {
      const chain = operatorOf(node);
      if (chain !== "&&" && chain !== "||") return;
      let outer = node.parent;
      while (outer?.type === "parenthesized_expression") outer = outer.parent;
      if (outer && operatorOf(outer) === chain) return;
      const suspicions = suspicionsIn(operandsOf(node, chain), chain, go);
      const certain = suspicions.find(
        ({ ifConstant, unlessConstant }) => ifConstant.length === 0 && !unlessConstant,
      );
      if (certain || suspicions.length === 0)
        go.expect(node, !certain, certain?.advice ?? "", certain && { words: certain.words });
      else go.fact(node, { suspicions });
    },
  },
  judgePackage(pkg, judge) {
    const isConstant = (name: string): boolean =>
      pkg.facts.some(({ data }) => "constant" in data && data.constant === name);
    for (const fact of pkg.facts) {
      if (!("suspicions" in fact.data)) continue;
      const proven = fact.data.suspicions.find(
        ({ ifConstant, unlessConstant }) =>
          ifConstant.every(isConstant) && !unlessConstant?.every(isConstant),
      );
      judge.expect(fact, !proven, proven?.advice ?? "", { words: proven?.words });
    }
  },
});
