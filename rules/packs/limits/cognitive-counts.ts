/** Cognitive complexity as gocognit and as revive count it. They differ in many small ways. */
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import { isBranching, logicalOperatorOf } from "./functions";

/** A jump to a label, or a function's call of itself. */
function breaksFlow(node: GoNode, declaration: GoNode, go: GoView): boolean {
  if (node.type === "goto_statement" || node.type === "break_statement" || node.type === "continue_statement")
    return node.children.length > 0;
  if (node.type !== "call_expression" || declaration.type !== "function_declaration") return false;
  const callee = node.children[0]!;
  return callee.text === declaration.child("name")!.text && !go.declarationOf(callee);
}

function sum(nodes: GoNode[], cost: (node: GoNode) => number): number {
  return nodes.reduce((total, node) => total + cost(node), 0);
}

/** The `&&` and `||` of an expression from left to right, without those in parentheses or calls. */
function operatorsIn(node: GoNode): string[] {
  const operator = logicalOperatorOf(node);
  return operator ? [...operatorsIn(node.children[0]!), operator, ...operatorsIn(node.children[1]!)] : [];
}

export function gocognitCount(declaration: GoNode, go: GoView): number {
  const cost = (node: GoNode, depth: number): number => {
    const { type } = node;
    const nests = type === "if_statement" || type === "for_statement" || isBranching(node);
    let own = Number(breaksFlow(node, declaration, go));
    if (node.field === "alternative") own = 1;
    else if (nests) own = 1 + depth;
    else if (logicalOperatorOf(node) && !logicalOperatorOf(node.parent!))
      own = operatorsIn(node).filter((operator, at, all) => operator !== all[at - 1]).length;
    const isInside = (child: GoNode): boolean =>
      (nests || type === "func_literal") &&
      (child.field === "consequence" || child.field === "body" || child.type.endsWith("_case"));
    return own + sum(node.children, (child) => cost(child, depth + Number(isInside(child))));
  };
  return cost(declaration, 0);
}

/** Each operator that differs from the one above it, or that opens a parenthesis. */
function reviveOperators(expression: GoNode): number {
  let opensGroup = false;
  const cost = (node: GoNode, above: string | undefined): number => {
    const operator = logicalOperatorOf(node);
    const own = Number(operator !== undefined && (opensGroup || operator !== above));
    const isGroup = node.type === "parenthesized_expression";
    if (own || isGroup) opensGroup = isGroup;
    const inner = sum(node.children, (child) => cost(child, operator ?? above));
    if (isGroup) opensGroup = false;
    return own + inner;
  };
  return cost(expression, undefined);
}

export function reviveCount(declaration: GoNode, go: GoView): number {
  const cost = (node: GoNode, depth: number): number => {
    const within = (nodes: GoNode[], inner: number): number => sum(nodes, (child) => cost(child, inner));
    if (node.type === "binary_expression") return reviveOperators(node);
    if (breaksFlow(node, declaration, go)) return 1;
    if (node.type === "func_literal") return depth + within(node.children, depth + 1);
    if (node.type === "range_clause") return 0;
    if (node.type === "for_clause") return within(node.childrenIn("condition"), depth);
    const isIf = node.type === "if_statement";
    if (!isIf && node.type !== "for_statement" && !isBranching(node)) return within(node.children, depth);
    const parts = node.children.filter(({ field }) => field !== "initializer" && field !== "value");
    return isIf && node.field === "alternative"
      ? 1 + within(parts, depth)
      : 1 + depth + within(parts, depth + 1);
  };
  return cost(declaration, 0);
}
