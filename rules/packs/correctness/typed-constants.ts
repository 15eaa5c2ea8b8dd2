import type { GoNode } from "@/rules/go/node";
import { defineRule } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";

/** The runs of specs on consecutive lines. */
function runsOf(specs: readonly GoNode[]): GoNode[][] {
  const runs: GoNode[][] = [];
  specs.forEach((spec, at) => {
    if (specs[at - 1]?.endRow === spec.row - 1) runs.at(-1)!.push(spec);
    else runs.push([spec]);
  });
  return runs;
}

/** The sort of literal that a spec gives its only name. */
function literalSort(spec: GoNode): "string" | "number" | undefined {
  const [value, other] = spec.child("value")?.children ?? [];
  const literal = value?.type === "unary_expression" ? value.children[0] : value;
  if (other || !literal?.type.endsWith("_literal")) return undefined;
  return literal.type.endsWith("string_literal") ? "string" : "number";
}

export default defineRule({
  id: "typed-constants",
  severity: "design",
  peers: [
    {
      linter: "staticcheck",
      check: "SA9004",
      message: "only the first constant in this group has an explicit type",
    },
  ],
  docs: {
    summary: "Give each constant of a group its type, and not only the first.",
    site: "Constants on consecutive lines that all have literal values, the first of them with a type.",
    why: "A type carries over only to lines with no value. The other constants are untyped, so they lack its methods.",
    bad: `type Size int

const (
	Small Size = 1
	Large      = 2
)`,
    good: `type Size int

const (
	Small Size = 1
	Large Size = 2
)`,
    source: staticcheckBugs,
  },
  visit: {
    const_declaration(declaration, go) {
      for (const [first, ...others] of runsOf(declaration.children)) {
        const [type, sort] = [first!.child("type"), literalSort(first!)];
        if (!type || !sort || others.length === 0 || others.some((spec) => literalSort(spec) !== sort))
          continue;
        const complies = others.some((spec) => spec.child("type"));
        go.expect(first!, complies, `give the constants below the type ${type.text} too`);
      }
    },
  },
});
