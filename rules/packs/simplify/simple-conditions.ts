import { type Check, defineChecks, GENERIC_VALUES, gocritic, staticcheck } from "@/rules/check-table";
import { operatorOf } from "@/rules/go/expressions";
import { binaryOf, isLiteral, lengthArgument } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { FUNCTIONS, unparenthesized } from "@/rules/go/syntax";
import { basicName, isBoolean, isFloat } from "@/rules/go/types/predicates";
import { underlying } from "@/rules/go/types/type";
import { isUntyped } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { commonLinters } from "@/rules/sources";

const OPPOSITE: Record<string, string> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

/** With NaN, `!(a < b)` is not `a >= b`. */
function mayHoldFloats(expression: GoNode, go: GoView): boolean {
  const isOpen = (side: GoNode): boolean =>
    underlying(go.typeOf(side)).kind === "unknown" || isUntyped(go.typeOf(side));
  let found = false;
  expression.walk((node) => {
    if (node.type === "binary_expression" && /^[<>]=?$/.test(operatorOf(node)!))
      found ||= node.children.every(isOpen);
    if (/^(?:identifier|float_literal|\w+_expression)$/.test(node.type)) found ||= isFloat(go.typeOf(node));
    return !found;
  });
  return found;
}

const negatedGroup: Check = {
  peers: [staticcheck("QF1001", "could apply De Morgan's law")],
  on: ["unary_expression"],
  find({ node }, go) {
    const operand = node.children[0]!;
    if (operatorOf(node) !== "!" || !binaryOf(operand)) return undefined;
    if (go.all("func_literal", node).length > 0 || mayHoldFloats(operand, go)) return undefined;
    return { advice: "move the ! inside the parentheses, and turn each operator into its opposite" };
  },
};

function booleanConstant(node: GoNode, go: GoView): boolean | undefined {
  if (node.type !== "true" && node.type !== "false" && node.type !== "identifier") return undefined;
  const { type, value } = go.evaluate(node);
  return type.kind === "basic" && typeof value === "boolean" ? value : undefined;
}

const comparedWithConstant: Check = {
  peers: [
    staticcheck(
      "S1002",
      "should omit comparison to bool constant, can be simplified to {simple}",
      GENERIC_VALUES,
    ),
  ],
  on: ["binary_expression"],
  find({ node }, go) {
    const operator = operatorOf(node);
    if ((operator !== "==" && operator !== "!=") || go.isTest || node.children.some(isLiteral))
      return undefined;
    const [left, right] = node.children as [GoNode, GoNode];
    const onLeft = booleanConstant(left, go);
    const [value, other] = onLeft === undefined ? [booleanConstant(right, go), left] : [onLeft, right];
    if (value === undefined) return undefined;
    const { type, isConstant } = go.evaluate(other);
    if (!isBoolean(type) || (isConstant && basicName(type) !== "bool")) return undefined;
    const simple = `${value === (operator === "==") ? "" : "!"}${other.text}`.replace(/^(?:!!)+/, "");
    // A named constant is a switch that someone means to flip, and elsewhere the result may have to be untyped.
    const isFixable =
      node.field === "condition" &&
      other.type !== "binary_expression" &&
      node.children.some((side) => side !== other && side.type !== "identifier");
    return {
      advice: `replace the comparison with ${simple}`,
      words: { simple },
      fix: isFixable ? simple : undefined,
    };
  },
};

function negationOf(condition: GoNode, go: GoView): string {
  const binary = binaryOf(condition);
  if (binary) {
    const [left, right] = condition.children as [GoNode, GoNode];
    const isNotEmpty = binary.operator === ">" && right.text === "0" && lengthArgument(left, go);
    return `${left.text} ${isNotEmpty ? "==" : OPPOSITE[binary.operator]} ${right.text}`;
  }
  if (operatorOf(condition) === "!") return condition.children[0]!.text;
  const isBare = /^(?:identifier|(?:call|index|unary)_expression)$/.test(condition.type);
  return isBare ? `!${condition.text}` : `!(${condition.text})`;
}

const returnedCondition: Check = {
  peers: [
    staticcheck(
      "S1008",
      "should use 'return {simple}' instead of 'if {condition} { return {first} }; return {second}'",
    ),
  ],
  patterns: ["if $X { return true }; return false", "if $X { return false }; return true"],
  find({ node, X }, go) {
    const block = node.parent!;
    const before = block.children.at(-3);
    if (block.type !== "block" || block.children.at(-2) !== node || before?.type === "if_statement")
      return undefined;
    if (!(["true", "false"] as const).every((name) => go.isBuiltin(go.all(name, block).at(-1), name)))
      return undefined;
    const operator = binaryOf(X)?.operator;
    const fromRow = before?.endRow ?? block.row;
    const isExplained = go.comments.some((comment) => comment.row > fromRow && comment.end < block.end);
    if (isExplained || (operator && !OPPOSITE[operator])) return undefined;
    const condition = unparenthesized(X);
    const isKept = go.all("false", block.children.at(-1)).length > 0;
    const simple = isKept ? condition.text : negationOf(condition, go);
    return {
      advice: `replace the if and its returns with return ${simple}`,
      words: { simple, condition: condition.text, first: String(isKept), second: String(!isKept) },
    };
  },
};

const assignedCondition: Check = {
  peers: [staticcheck("QF1007", "could merge conditional assignment into variable declaration")],
  patterns: ["$V := false; if $X { $V = true }", "$V := true; if $X { $V = false }"],
  find: ({ node, V }) =>
    FUNCTIONS.includes(node.parent!.parent!.type)
      ? { advice: `declare ${V.text} with the condition as its value` }
      : undefined,
};

const lengthBelowZero: Check = {
  peers: [gocritic("sloppyLen", "{code} {verdict}")],
  on: ["binary_expression"],
  find({ node }, go) {
    const [left, right] = node.children as [GoNode, GoNode];
    if (right.type !== "int_literal" || right.text !== "0" || !lengthArgument(left, go)) return undefined;
    const verdicts = { ">=": "is always true", "<": "is always false", "<=": `can be ${left.text} == 0` };
    const verdict = verdicts[operatorOf(node) as keyof typeof verdicts] as string | undefined;
    if (!verdict) return undefined;
    return {
      advice: "a length is never negative: compare with == or >",
      words: { code: node.text, verdict },
    };
  },
};

export default defineChecks({
  id: "simple-conditions",
  severity: "style",
  fixable: true,
  docs: {
    summary: "Write a condition in its most direct form.",
    site: "A negated group such as `!(a && b)`, a comparison with `true` or `false`, an `if` that only picks between the two, or a length compared as if it could be negative.",
    why: "Each extra negation or branch is one more step that the reader must undo to see what is tested.",
    bad: "func isOutside(n int) bool { return !(n >= 0 && n < 10) }",
    good: "func isOutside(n int) bool { return n < 0 || n >= 10 }",
    source: commonLinters,
    notes:
      "A negated group may stay if it has floating-point values. Tests may compare with `true` and `false`.",
  },
  checks: [negatedGroup, comparedWithConstant, returnedCondition, assignedCondition, lengthBelowZero],
});
