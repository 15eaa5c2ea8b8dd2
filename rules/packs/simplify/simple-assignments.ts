import { type Check, defineChecks, gocritic, staticcheck } from "@/rules/check-table";
import { neighbourOf, singleAssignment } from "@/rules/go/changes";
import { operatorOf } from "@/rules/go/expressions";
import { isPlain, isSame } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { isBlank, specsOf, unparenthesized } from "@/rules/go/syntax";
import { commonLinters } from "@/rules/sources";

const blankResult: Check = {
  peers: [staticcheck("S1005", "unnecessary assignment to the blank identifier")],
  on: ["assignment_statement", "short_var_declaration", "receive_statement"],
  find({ node }) {
    const targets = node.child("left")?.children ?? [];
    if (targets.length === 0 || targets.length > 2 || !isBlank(targets.at(-1)!)) return undefined;
    const right = node.child("right")!;
    const [written, other] = right.type === "expression_list" ? right.children : [right];
    const value = unparenthesized(written!);
    const isOptional =
      operatorOf(value) === "<-" || (value.type === "index_expression" && targets.length === 2);
    return isOptional && !other ? { advice: "leave out the _" } : undefined;
  },
};

const isTarget = ({ parent }: GoNode): boolean =>
  parent!.field === "left" && parent!.type === "expression_list";

const declaredThenAssigned: Check = {
  peers: [staticcheck("S1021", "should merge variable declaration with assignment on next line")],
  on: ["var_declaration"],
  find({ node }, go) {
    const next = node.parent!.type === "block" ? singleAssignment(neighbourOf(node, 1)) : undefined;
    const [spec, other] = specsOf(node);
    if (!next || next.declares || !spec || other || spec.child("value")) return undefined;
    const [name, second] = spec.childrenIn("name");
    if (!name || second || isBlank(name) || next.target.text !== name.text) return undefined;
    const uses = go.usesOf(name).filter((use) => use !== next.target && use !== name);
    if (uses.some((use) => next.value.contains(use) || isTarget(use))) return undefined;
    return { advice: `give ${name.text} its value where it is declared` };
  },
};

const repeatedTarget: Check = {
  peers: [gocritic("assignOp", "replace `{code}` with `{simple}`")],
  on: ["assignment_statement"],
  find({ node }) {
    const { target, value } = singleAssignment(node) ?? {};
    if (!target || value?.type !== "binary_expression") return undefined;
    const [left, right] = value.children as [GoNode, GoNode];
    const operator = operatorOf(value)!;
    if (!/^(?:[-+*/%&|^]|<<|>>|&\^)$/.test(operator) || !isSame(target, left) || !isPlain(target))
      return undefined;
    const isStep = right.text === "1" && (operator === "+" || operator === "-");
    const simple = isStep ? target.text + operator + operator : `${target.text} ${operator}= ${right.text}`;
    const advice = `use ${operator}${isStep ? operator : "="}`;
    return { advice, words: { code: node.text, simple }, fix: isPlain(right) ? simple : undefined };
  },
};

const swapped: Check = {
  peers: [gocritic("valSwap", "can re-write as `{simple}`")],
  patterns: ["$V := $Y; $Y = $X; $X = $V"],
  find({ X, Y }) {
    const simple = `${Y.text}, ${X.text} = ${X.text}, ${Y.text}`;
    return { advice: `write ${simple}`, words: { simple } };
  },
};

export default defineChecks({
  id: "simple-assignments",
  severity: "style",
  fixable: true,
  docs: {
    summary: "Write an assignment in its short form.",
    site: "`x = x + y`, a `_` for the optional result of a receive or a lookup, a swap through a third variable, or a variable that gets its only value on the line after its declaration.",
    why: "The short form names each thing once, so the reader need not check that two spellings are the same.",
    bad: "func add(totals map[string]int, key string, n int) { totals[key] = totals[key] + n }",
    good: "func add(totals map[string]int, key string, n int) { totals[key] += n }",
    source: commonLinters,
  },
  checks: [blankResult, declaredThenAssigned, repeatedTarget, swapped],
});
