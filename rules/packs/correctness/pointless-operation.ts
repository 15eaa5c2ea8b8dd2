import { type Call, onCalls } from "@/rules/go/callees";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import { isInteger } from "@/rules/go/types/predicates";
import { defineRule } from "@/rules/rule";
import {
  convertedValue,
  expectFor,
  type Go,
  idsIn,
  literalInteger,
  staticcheck,
  staticcheckBugs,
} from "./staticcheck/checks";

/** A constant of this package that is declared as `iota`, and is 0. */
function isFirstOfEnumeration(name: GoNode, go: Go): boolean {
  const object = name.type === "identifier" && !go.declarationOf(name) ? go.objectOf(name) : undefined;
  if (object?.kind !== "const" || object.path !== go.importPath || object.value !== 0n) return false;
  return object.declaration?.name.parent?.child("value")?.text === "iota";
}

function checkBits(operation: GoNode, left: GoNode, right: GoNode, go: Go): void {
  const isEnumerated = isFirstOfEnumeration(right, go);
  if (!isEnumerated && literalInteger(right, go) !== 0n) return go.expect(operation, true, "");
  const result = operation.token("&") ? "0" : left.text;
  const hint = `; ${right.text} is defined as iota and has value 0, maybe ${right.text} is meant to be 1 << iota?`;
  const words = { operation: operation.text, result, hint: isEnumerated ? hint : "" };
  expectFor("SA4016", go, operation, false, `with an operand of 0, this is always ${result}`, words);
}

function checkBinary(operation: GoNode, go: Go): void {
  const [left, right] = operation.children;
  const operator = operatorOf(operation);
  if (!left || !right) return;
  if (operator === "&" || operator === "|" || operator === "^") return checkBits(operation, left, right, go);
  const divisor = operator === "%" || operator === "/" ? literalInteger(right, go) : undefined;
  if (!divisor) return;
  if (operator === "%")
    return expectFor("SA4028", go, operation, divisor !== 1n, "the remainder is always 0");
  const dividend = literalInteger(left, go);
  if (dividend === undefined) return;
  const advice = "write one operand as a float: dividing these integers gives 0";
  expectFor("SA4025", go, operation, dividend / divisor !== 0n, advice, { operation: operation.text });
}

function checkUnary(operation: GoNode, go: Go): void {
  const operand = operation.children[0] && unparenthesized(operation.children[0]);
  if (operand?.type === "float_literal" && operation.text === "-0.0")
    return expectFor(
      "SA4026",
      go,
      operation,
      false,
      "use math.Copysign(0, -1): no constant is negative zero",
    );
  if (operand?.type !== "unary_expression") return;
  const pair = `${operatorOf(operation)}${operatorOf(operand)}`;
  if (pair === "!!") expectFor("SA4013", go, operation, false, "remove one negation, or both");
  if (pair === "&*" || pair === "*&")
    expectFor("SA4001", go, operation, false, `remove ${pair}, which makes no copy`, { pair });
}

function checkRounding({ node, callee, args: [number] }: Call, go: Go): void {
  const { type, isConstant } = go.evaluate(convertedValue(number, go));
  const advice = `remove ${callee.id}: the number was an integer`;
  expectFor("SA4015", go, node, isConstant === true || !isInteger(type), advice, { name: callee.id });
}

export default defineRule({
  id: "pointless-operation",
  severity: "design",
  peers: [
    staticcheck("SA4001", "{pair}x will be simplified to x. It will not copy x."),
    staticcheck("SA4013", "negating a boolean twice has no effect; is this a typo?"),
    staticcheck("SA4015", "calling {name} on a converted integer is pointless"),
    staticcheck("SA4016", "{operation} always equals {result}{hint}"),
    staticcheck("SA4025", "the integer division '{operation}' results in zero"),
    staticcheck(
      "SA4026",
      "in Go, the floating-point literal '-0.0' is the same as '0.0', it does not produce a negative zero",
      "conversions such as -float64(0)",
    ),
    staticcheck("SA4028", "x % 1 is always zero"),
  ],
  docs: {
    summary: "Remove an operation that changes nothing, or always gives zero.",
    site: "A bitwise operation, a remainder, a division of literals, a rounding, and `!!b`, `&*p` or `-0.0`.",
    why: "Its author expected an effect, so an operand or a conversion is probably in the wrong place.",
    bad: `import "math"

func pages(items, size int) float64 { return math.Ceil(float64(items / size)) }`,
    good: `import "math"

func pages(items, size int) float64 { return math.Ceil(float64(items) / float64(size)) }`,
    source: staticcheckBugs,
  },
  visit: {
    binary_expression: checkBinary,
    unary_expression: checkUnary,
    call_expression: onCalls([idsIn("math", "Ceil Floor IsInf IsNaN Trunc"), checkRounding]),
  },
});
