import { ARCHITECTURES, canBuildTogether, SYSTEMS } from "@/rules/go/build-constraints";
import { mayHaveEffects, operatorOf, spellingOf } from "@/rules/go/expressions";
import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { stringValue, unparenthesized } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { basicName } from "@/rules/go/types/predicates";
import { implementsInterface } from "@/rules/go/types/relations";
import { underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { expectFor, type Go, literalInteger, staticcheck, staticcheckBugs } from "./staticcheck/checks";
import { unchangedLocal } from "./staticcheck/variables";

/** Each order, with the one that says the same when the operands change places. */
const MIRRORED = new Map([
  ["<", ">"],
  ["<=", ">="],
  [">", "<"],
  [">=", "<="],
]);

const isAddress = (node: GoNode): boolean => node.type === "unary_expression" && operatorOf(node) === "&";

/** staticcheck's words for `value operator limit`, where the limit is an end of the type's range. */
function verdictOf(basic: string, operator: string, limit: bigint): [string, string] | undefined {
  const [, unsigned, size] = /^(u?)int(\d*)$/.exec(basic) ?? [];
  if (size === undefined) return undefined;
  const bits = size || "64";
  const end = 1n << (BigInt(bits) - (unsigned ? 0n : 1n));
  const [min, max] = unsigned ? ["0", `math.MaxUint${bits}`] : [`math.MinInt${bits}`, `math.MaxInt${bits}`];
  if (limit === end - 1n && operator !== "<")
    return operator === "<=" ? ["every", `<= ${max}`] : ["no", `greater than ${max}`];
  if (limit !== (unsigned ? 0n : -end) || operator === ">" || (unsigned && operator === "<="))
    return undefined;
  return operator === ">=" ? ["every", `>= ${min}`] : ["no", `less than ${min}`];
}

function limitOf(node: GoNode, go: Go): bigint | undefined {
  const member = node.type === "selector_expression" ? go.member(node) : undefined;
  const value = member?.path === "math" && /\d$/.test(member.name) ? go.evaluate(node).value : undefined;
  return typeof value === "bigint" ? value : literalInteger(node, go);
}

function checkRange(comparison: GoNode, value: GoNode, operator: string, bound: GoNode, go: Go): void {
  const limit = limitOf(bound, go);
  // The ends of a range are 0, a power of two, or one less.
  if (limit === undefined || (limit > 0n && (limit < 127n || limit & (limit + 1n)))) return;
  if (limit === 0n && (operator === ">" || operator === "<=")) return;
  const name = ["len", "cap"].find((builtin) => go.isBuiltin(value.child("function"), builtin));
  if (name && limit === 0n && operator === "<")
    return expectFor("SA4024", go, comparison, false, `${name} is never negative`, { name });
  const { type, isConstant } = go.evaluate(value);
  if (isConstant || !basicName(type).includes("int")) return;
  const [amount, relation] = verdictOf(basicName(type), operator, limit) ?? [];
  const words = { amount, relation, type: formatType(underlying(type)) };
  const advice = `${bound.text} is the end of the range of ${words.type}, so no value lies beyond it`;
  expectFor("SA4003", go, comparison, !amount, advice, words);
}

function isNeverNil(value: GoNode, go: Go): boolean {
  const isMade = ["make", "new"].some((name) => go.isBuiltin(value.child("function"), name));
  return isMade || (isAddress(value) ? value.children[0]! : value).type === "composite_literal";
}

function checkNilTest(test: GoNode, operand: GoNode, go: Go): void {
  if (isAddress(operand)) return expectFor("SA4022", go, test, false, "an address is never nil");
  if (test.field !== "condition" || test.parent!.type !== "if_statement") return;
  const variable = operand.type === "identifier" ? go.declarationOf(operand) : undefined;
  const value = variable && initialValue(variable);
  if (!value || !isNeverNil(value, go) || variable.parent!.child("type")) return;
  const how = test.token("==") ? "never" : "always";
  expectFor("SA4031", go, test, !unchangedLocal(operand, go), `${operand.text} is never nil here`, { how });
}

function checkPlatform(comparison: GoNode, variable: GoNode, literal: GoNode, go: Go): void {
  if (!go.isMember(variable, "runtime", ["GOOS", "GOARCH"])) return;
  const [name, value = ""] = [variable.text.endsWith("GOOS") ? "GOOS" : "GOARCH", stringValue(literal)];
  if (!(name === "GOOS" ? SYSTEMS : ARCHITECTURES).includes(value)) return;
  // A script under `//go:build ignore` is in no build, yet it can be run anywhere.
  if (!canBuildTogether(go.buildConstraint, "")) return;
  const isPossible = canBuildTogether(go.buildConstraint, value);
  expectFor("SA4032", go, comparison, isPossible, `this file is never built for ${value}`, { name, value });
}

function checkComparison(comparison: GoNode, go: Go): void {
  const operator = operatorOf(comparison) ?? "";
  const mirrored = MIRRORED.get(operator);
  if (!mirrored && operator !== "==" && operator !== "!=") return;
  const [left, right] = comparison.children.map(unparenthesized);
  if (!left || !right) return;
  if (go.isCallTo(left, "math", "NaN") || go.isCallTo(right, "math", "NaN"))
    return expectFor("SA4012", go, comparison, false, "use math.IsNaN: nothing compares equal to NaN");
  if (!mirrored)
    return right.type === "nil"
      ? checkNilTest(comparison, left, go)
      : checkPlatform(comparison, left, right, go);
  checkRange(comparison, left, operator, right, go);
  checkRange(comparison, right, mirrored, left, go);
}

function checkChain(first: GoNode, go: Go): void {
  if (first.field === "alternative" || first.child("alternative")?.type !== "if_statement") return;
  const conditions: GoNode[] = [];
  for (
    let link: GoNode | undefined = first;
    link?.type === "if_statement";
    link = link.child("alternative")
  ) {
    const condition = link.child("condition");
    if (!condition || link.child("initializer") || mayHaveEffects(condition, go)) return;
    conditions.push(condition);
  }
  const spellings = conditions.map(spellingOf);
  conditions.forEach((condition, at) => {
    const isNew = spellings.indexOf(spellings[at]!) === at;
    if (at > 0) expectFor("SA4014", go, condition, isNew, "an earlier branch has the same condition");
  });
}

function checkTypeCases(statement: GoNode, go: Go): void {
  const clauses = statement.children.filter(({ type }) => type === "type_case");
  const typesOf = (clause: GoNode): GoNode[] =>
    clause.childrenIn("type").filter(({ text }) => text !== "nil");
  clauses.slice(0, -1).forEach((clause, at) => {
    for (const written of typesOf(clause)) {
      const wide = written.type === "pointer_type" ? undefined : go.typeOf(written);
      if (!wide || underlying(wide).kind !== "interface") continue;
      for (const later of clauses.slice(at + 1)) {
        const types = typesOf(later).map((type) => go.typeOf(type));
        const narrow = types.find((type) => type.kind !== "unknown" && implementsInterface(type, wide));
        const words = { wide: formatType(wide), narrow: narrow && formatType(narrow) };
        if (narrow) expectFor("SA4020", go, later, false, `move this case above ${written.text}`, words);
      }
    }
  });
}

export default defineRule({
  id: "constant-condition",
  severity: "design",
  peers: [
    staticcheck("SA4003", "{amount} value of type {type} is {relation}"),
    staticcheck("SA4012", "no value is equal to NaN, not even NaN itself", "NaN in a variable"),
    staticcheck("SA4014", "this condition occurs multiple times in this if/else if chain"),
    staticcheck("SA4020", "unreachable case clause: {wide} will always match before {narrow}"),
    staticcheck("SA4022", "the address of a variable cannot be nil"),
    staticcheck("SA4024", "builtin function {name} does not return negative values"),
    staticcheck("SA4031", "this nil check is {how} true", "functions, and variables that are assigned again"),
    staticcheck("SA4032", `due to the file's build constraints, runtime.{name} will never equal "{value}"`),
  ],
  docs: {
    summary: "Do not test a condition whose result is already settled.",
    site: "A comparison with NaN or with the end of an integer's range, a test of `runtime.GOOS` or `GOARCH`, a nil check of an address or a new value, an `else if`, and a type case that an earlier one covers.",
    why: "One of the branches never runs, so the check does not guard against what it seems to.",
    bad: `func isValid(index uint) bool { return index >= 0 }`,
    good: `func isValid(index int) bool { return index >= 0 }`,
    source: staticcheckBugs,
  },
  visit: {
    binary_expression: checkComparison,
    if_statement: checkChain,
    type_switch_statement: checkTypeCases,
  },
});
