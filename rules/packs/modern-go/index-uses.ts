/** What a function does with the result of `strings.Index` and its kin. */
import { neighbourOf } from "@/rules/go/changes";
import { operatorOf, spellingOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { FUNCTIONS } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";

/** An expression that one of `Cut`'s results can stand for. */
export interface IndexUse {
  node: GoNode;
  means: "before" | "after" | "found" | "missing";
}

const TESTS: Record<string, "found" | "missing"> = {
  ...Object.fromEntries(["i>=0", "i!=-1", "i>-1", "0<=i", "-1!=i", "-1<i"].map((test) => [test, "found"])),
  ...Object.fromEntries(["i<0", "i==-1", "i<=-1", "0>i", "-1==i", "-1>=i"].map((test) => [test, "missing"])),
};

function testOf(node: GoNode | undefined, index: GoNode, go: GoView): "found" | "missing" | undefined {
  if (node?.type !== "binary_expression") return undefined;
  const sides = node.children.map((side) => {
    if (side.type !== "identifier") return spellingOf(side);
    return go.declarationOf(side) === index ? "i" : "";
  });
  return TESTS[sides.join(operatorOf(node))];
}

/** Whether a node runs only after the separator was found. */
export function isGuarded(node: GoNode, index: GoNode, go: GoView): boolean {
  for (let at: GoNode | undefined = node; at && !FUNCTIONS.includes(at.type); at = at.parent) {
    const isBranch = at.field === "consequence" || at.field === "alternative";
    const test = isBranch ? testOf(at.parent?.child("condition"), index, go) : undefined;
    if (test) return (test === "found") === (at.field === "consequence");
    const isStatement = at.parent?.type === "block";
    for (let above = isStatement && neighbourOf(at, -1); above; above = neighbourOf(above, -1)) {
      const last = above.child("consequence")?.children.at(-1)?.type ?? "";
      // A goto may land above the node.
      const leaves = /^(?:return|break|continue)_statement$/.test(last);
      if (leaves && testOf(above.child("condition"), index, go) === "missing") return true;
    }
  }
  return false;
}

/** The length in bytes of a separator that is a constant, or `[]byte` of one. */
export function lengthOf(separator: GoNode, go: GoView): number | undefined {
  const isConversion = separator.type === "type_conversion_expression";
  const { value } = go.evaluate(isConversion ? separator.child("operand") : separator);
  if (typeof value === "bigint") return 1;
  // A byte escape and a character of the same number differ in length.
  return typeof value === "string" && /^\p{ASCII}*$/u.test(value) ? value.length : undefined;
}

/** Undefined if the index has a use that `Cut` cannot serve. */
export function usesOfIndex(
  index: GoNode,
  text: GoNode,
  separator: GoNode,
  go: GoView,
): IndexUse[] | undefined {
  const steps = [String(lengthOf(separator, go)), `len(${spellingOf(separator)})`];
  const slices = (node: GoNode | undefined): node is GoNode =>
    node?.type === "slice_expression" &&
    node.children[0]?.text === text.text &&
    go.declarationOf(node.children[0]) === go.declarationOf(text) &&
    !node.child("capacity");
  const uses = go.usesOf(index).map((use): IndexUse | undefined => {
    const parent = use.parent!;
    const test = testOf(parent, index, go);
    if (test) return { node: parent, means: test };
    if (use.field === "end" && slices(parent) && (parent.child("start")?.text ?? "0") === "0")
      return { node: parent, means: "before" };
    const slice = parent.field === "start" && operatorOf(parent) === "+" ? parent.parent : undefined;
    const step = parent.children.find((side) => side !== use);
    const isAfter = slices(slice) && !slice.child("end") && step && steps.includes(spellingOf(step));
    return isAfter ? { node: slice, means: "after" } : undefined;
  });
  return uses.length > 0 && uses.every((use) => use !== undefined) ? uses : undefined;
}
