import * as z from "zod";
import type { GoNode, SyntaxType } from "@/rules/go/node";
import { declarationOfSpec, isTopLevel } from "@/rules/go/syntax";
import { numberIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import {
  fullNameOf,
  hasDirective,
  ifOver,
  limit,
  logicalOperatorOf,
  linterLimit,
  reviveNumber,
} from "./functions";

const options = z.strictObject({
  max: limit(30, "The most paths that a function may have."),
  cyclopMax: linterLimit("A limit as cyclop counts, with `default` cases."),
  reviveMax: linterLimit("A limit as revive counts, with `default` cases."),
  packageAverage: z
    .number()
    .min(0)
    .default(0)
    .describe("The highest mean in a package, as cyclop counts; 0 for any."),
});
type Options = z.infer<typeof options>;

const DECISIONS: SyntaxType[] = [
  "if_statement",
  "for_statement",
  "expression_case",
  "type_case",
  "communication_case",
];

function measure(code: GoNode, declaration: GoNode, name: string, go: Visit<Options, number>): void {
  const { max, cyclopMax, reviveMax, packageAverage } = go.options;
  const operators = go.all("binary_expression", code).filter(logicalOperatorOf).length;
  const paths = DECISIONS.reduce((sum, type) => sum + go.all(type, code).length, 1 + operators);
  // cyclop and revive do not look at a function in a variable.
  const withDefaults = code === declaration ? paths + go.all("default_case", code).length : 0;
  if (packageAverage > 0 && withDefaults > 0) go.fact(code, withDefaults);
  const gocyclo = hasDirective(declaration, "//gocyclo:ignore", go) ? undefined : ifOver(paths, max);
  const [cyclop, revive] = [ifOver(withDefaults, cyclopMax), ifOver(withDefaults, reviveMax)];
  const size = gocyclo ?? cyclop ?? revive;
  if (!size) return go.expect(code, true, "");
  const shortName = code.child("name")?.text;
  go.expect(
    code,
    false,
    `${name} has a cyclomatic complexity of ${size}: move some decisions into other functions`,
    {
      words: {
        name,
        gocyclo,
        max: `${max}`,
        revive,
        reviveMax: `${reviveMax}`,
        cyclop:
          cyclop &&
          `calculated cyclomatic complexity for function ${shortName} is ${cyclop}, max is ${cyclopMax}`,
      },
    },
  );
}

function visitor(declaration: GoNode, go: Visit<Options, number>): void {
  measure(declaration, declaration, fullNameOf(declaration), go);
}

export default defineRule<number, Options>({
  id: "cyclomatic-complexity",
  severity: "design",
  optIn: true,
  options,
  peers: [
    {
      linter: "gocyclo",
      message: "cyclomatic complexity {gocyclo} of func `{name}` is high (> {max})",
      settings: ["min-complexity"],
      follow: (settings) => ({ max: numberIn(settings["min-complexity"]) ?? 30 }),
    },
    {
      linter: "cyclop",
      message: "{cyclop}",
      settings: ["max-complexity", "package-average"],
      follow: (settings) => ({
        cyclopMax: numberIn(settings["max-complexity"]) || 10,
        packageAverage: Number(settings["package-average"] ?? 0),
      }),
    },
    {
      linter: "revive",
      check: "cyclomatic",
      message: "function {name} has cyclomatic complexity {revive} (> max enabled {reviveMax})",
      settings: ["arguments"],
      follow: (settings) => ({ reviveMax: reviveNumber(settings, 0, 10) }),
    },
  ],
  docs: {
    summary: "Keep the number of paths through a function within a limit.",
    site: "A function or a method, with the function literals in it.",
    why: "Each decision is one more case to test, and to keep in mind while changing the rest.",
    bad: `-- options.json --
{ "max": 2 }
-- fee.go --
func fee(o order) int {
	if o.member || o.total > 50 {
		return 0
	}
	return 5
}`,
    good: `-- options.json --
{ "max": 2 }
-- fee.go --
func fee(o order) int {
	if o.shipsFree() {
		return 0
	}
	return 5
}`,
    source: commonLinters,
    notes:
      "A function counts 1, and so does each `if`, `for`, `case`, `&&` and `||`. `//gocyclo:ignore` above it lifts `max`. The examples lower the limit to stay short.",
  },
  visit: {
    function_declaration: visitor,
    method_declaration: visitor,
    func_literal(literal, go) {
      const spec = literal.parent?.parent;
      if (spec?.type === "var_spec" && isTopLevel(spec))
        measure(literal, declarationOfSpec(spec)!, spec.child("name")!.text, go);
    },
  },
  judgePackage({ files }, judge) {
    const { packageAverage } = judge.options;
    if (packageAverage === 0) return;
    // External tests are a package of their own.
    for (const name of new Set(files.map((file) => file.packageName))) {
      const members = files.filter((file) => file.packageName === name);
      const sizes = members.flatMap((file) => file.facts.map((fact) => fact.data));
      if (sizes.length === 0) continue;
      const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
      const cyclop = `the average complexity for the package ${name} is ${mean.toFixed(6)}, max is ${packageAverage.toFixed(6)}`;
      const advice = `the package's functions have a mean cyclomatic complexity over ${packageAverage}: split the largest`;
      judge.expect(members.at(-1)!, mean <= packageAverage, advice, { words: { cyclop } });
    }
  },
});
