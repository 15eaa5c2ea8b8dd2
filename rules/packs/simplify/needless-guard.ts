import { type Check, defineChecks, GENERIC_VALUES, staticcheck } from "@/rules/check-table";
import { binaryOf, calledNameNode, isLiteral, isPlain, isSame, lengthArgument } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { stringValue } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import { commonLinters } from "@/rules/sources";

/** The comparisons of a length with zero, and with more, that hold for nil (after `||`) or fail for it (after `&&`). */
const COVERING: Record<string, { nil: string; zero: string[]; more: string[] } | undefined> = {
  "||": { nil: "==", zero: ["==", "<="], more: ["<=", "<"] },
  "&&": { nil: "!=", zero: ["!=", ">"], more: ["==", ">=", ">"] },
};

const nilBeforeLength: Check = {
  peers: [
    staticcheck("S1009", "should omit nil check; len() for nil {kind}s is defined as zero", GENERIC_VALUES),
  ],
  on: ["binary_expression"],
  find({ node }, go) {
    const covering = COVERING[node.child("operator")!.type];
    const guard = covering && binaryOf(node.children[0]);
    if (!covering || guard?.right.type !== "nil" || guard.operator !== covering.nil) return undefined;
    const test = binaryOf(node.children[1]);
    if (!test || !isSame(lengthArgument(test.left, go), guard.left) || !isPlain(guard.left)) return undefined;
    const { value } =
      test.right.type === "identifier" || isLiteral(test.right) ? go.evaluate(test.right) : {};
    if (value === undefined || !(value === 0n ? covering.zero : covering.more).includes(test.operator))
      return undefined;
    const { kind } = underlying(go.typeOf(guard.left));
    if (kind !== "slice" && kind !== "map" && kind !== "channel") return undefined;
    return { advice: `remove the test for nil: a nil ${kind} has the length 0`, words: { kind } };
  },
};

const nilBeforeRange: Check = {
  peers: [staticcheck("S1031", "unnecessary nil check around range", GENERIC_VALUES)],
  on: ["range_clause"],
  find({ node }, go) {
    const block = node.parent!.parent!;
    const guard = block.parent!;
    if (block.field !== "consequence" || block.children.length > 1 || guard.children.length > 2)
      return undefined;
    const test = binaryOf(guard.child("condition"));
    if (test?.operator !== "!=" || test.right.type !== "nil" || test.left.type !== "identifier")
      return undefined;
    if (!isSame(test.left, node.child("right"))) return undefined;
    const { kind } = underlying(go.typeOf(test.left));
    if (kind !== "slice" && kind !== "map") return undefined;
    return { at: guard, advice: `remove the test for nil: a loop over a nil ${kind} does nothing` };
  },
};

const nilBeforeAssertion: Check = {
  peers: [staticcheck("S1020", "when {ok} is true, {value} can't be nil")],
  on: ["type_assertion_expression"],
  find({ node }) {
    const assignment = node.parent!.parent!;
    const statement = assignment.parent;
    const [blank, ok] = assignment.child("left")?.children ?? [];
    const value = node.children[0]!;
    if (statement?.type !== "if_statement" || blank?.text !== "_" || !ok || value.type !== "identifier")
      return undefined;
    const isGuard = (condition: GoNode | undefined): boolean => {
      const test = binaryOf(condition);
      return test?.operator === "!=" && test.right.type === "nil" && isSame(test.left, value);
    };
    const condition = statement.child("condition");
    const both = binaryOf(condition);
    const sides = both?.operator === "&&" ? [both.left, both.right] : [];
    const [outerCondition, block, more] = statement.parent!.parent!.children;
    const isNested =
      isSame(condition, ok) &&
      !statement.child("alternative") &&
      block?.field === "consequence" &&
      block.children.length === 1 &&
      !more &&
      isGuard(outerCondition);
    if (!isNested && !(sides.some(isGuard) && sides.some((side) => isSame(side, ok)))) return undefined;
    return {
      at: statement,
      advice: "remove the test for nil: a type assertion on nil fails anyway",
      words: { ok: ok.text, value: value.text },
    };
  },
};

const isSimpleOperand = (node: GoNode): boolean =>
  /^(?:identifier|(?:selector|index)_expression|\w+_string_literal)$/.test(node.type);

const testBeforeTrim: Check = {
  peers: [staticcheck("S1017", "should replace this if statement with an unconditional {call}")],
  patterns: [
    ...["strings", "bytes"].flatMap((pkg) => [
      `if ${pkg}.HasPrefix($X, $Y) { $X = ${pkg}.TrimPrefix($X, $Y) }`,
      `if ${pkg}.HasPrefix($X, $Y) { $X = $X[len($Y):] }`,
      `if ${pkg}.HasSuffix($X, $Y) { $X = ${pkg}.TrimSuffix($X, $Y) }`,
      `if ${pkg}.HasSuffix($X, $Y) { $X = $X[:len($X)-len($Y)] }`,
      `if ${pkg}.HasSuffix($X, $Y) { $X = $X[0:len($X)-len($Y)] }`,
      `if ${pkg}.Contains($X, $Y) { $X = ${pkg}.Replace($X, $Y, $_, $_) }`,
    ]),
    "if strings.HasPrefix($X, $Y) { $X = $X[$N:] }",
    "if strings.HasSuffix($X, $Y) { $X = $X[:len($X)-$N] }",
    "if strings.HasSuffix($X, $Y) { $X = $X[0:len($X)-$N] }",
  ],
  find({ node, X, Y, N }, go) {
    if (node.field === "alternative" || !isSimpleOperand(X) || !isSimpleOperand(Y)) return undefined;
    if (N && N.text !== String(stringValue(Y)?.length)) return undefined;
    const test = node.child("condition")!;
    if (test.type !== "call_expression") return undefined;
    const name = calledNameNode(test).text.replace("Has", "Trim").replace("Contains", "Replace");
    const call = `${go.callee(test)?.path}.${name}`;
    return { advice: `call ${call} with no test: it changes nothing if there is no match`, words: { call } };
  },
};

const testBeforeDelete: Check = {
  peers: [staticcheck("S1033", "unnecessary guard around call to delete")],
  patterns: ["if _, $V := $X[$K]; $V { delete($X, $K) }"],
  find: () => ({ advice: "call delete with no test: it does nothing if the key is missing" }),
};

const testBeforeUpdate: Check = {
  peers: [staticcheck("S1036", "unnecessary guard around map access")],
  patterns: [
    "if _, $V := $X[$K]; $V { $X[$K] = append($X[$K], $$$Y) } else { $X[$K] = $T{$$$Y} }",
    "if _, $V := $X[$K]; $V { $X[$K] += $Y } else { $X[$K] = $Y }",
    "if _, $V := $X[$K]; $V { $X[$K]++ } else { $X[$K] = 1 }",
  ],
  find: ({ X, K }) =>
    isPlain(X) && isPlain(K)
      ? { advice: "keep only the first branch: a missing key gives the zero value" }
      : undefined,
};

export default defineChecks({
  id: "needless-guard",
  severity: "style",
  docs: {
    summary: "Do not test for a case that the next operation handles anyway.",
    site: "A test for nil before `len`, `range` or a type assertion; for a key before `delete` or an update; or for a prefix or suffix before trimming it.",
    why: "The test changes nothing, and suggests that the operation would fail without it.",
    bad: "func isEmpty(names []string) bool { return names == nil || len(names) == 0 }",
    good: "func isEmpty(names []string) bool { return len(names) == 0 }",
    source: commonLinters,
  },
  checks: [
    nilBeforeLength,
    nilBeforeRange,
    nilBeforeAssertion,
    testBeforeTrim,
    testBeforeDelete,
    testBeforeUpdate,
  ],
});
