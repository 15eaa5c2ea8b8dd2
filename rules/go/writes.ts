import type { GoNode, SyntaxType } from "./node";
import { unparenthesized } from "./syntax";

const ACCESSES: SyntaxType[] = [
  "selector_expression",
  "index_expression",
  "slice_expression",
  "unary_expression",
];

/** The variable that `a`, `a.b[c]`, `*a` or `&a.b` starts from. */
export function rootOf(expression: GoNode | undefined): GoNode | undefined {
  let node = expression && unparenthesized(expression);
  while (node && ACCESSES.includes(node.type)) node = node.children[0] && unparenthesized(node.children[0]);
  return node?.type === "identifier" && node.text !== "_" ? node : undefined;
}

export const ASSIGNING: SyntaxType[] = [
  "assignment_statement",
  "inc_statement",
  "dec_statement",
  "range_clause",
  "receive_statement",
];

/** What a node of one of the `ASSIGNING` types stores into. */
export function targetsOf(node: GoNode): readonly GoNode[] {
  if (node.type === "inc_statement" || node.type === "dec_statement") return node.children;
  return node.token(":=") ? [] : (node.child("left")?.children ?? []);
}

/** The value that an assignment or a `:=` gives to one of its targets, unless one call fills several. */
export function valueGivenTo(target: GoNode): GoNode | undefined {
  const targets = target.field === "name" ? target.parent?.childrenIn("name") : target.parent?.children;
  const list =
    target.field === "name" ? target.parent?.child("value") : target.parent?.parent?.child("right");
  if (list?.type !== "expression_list" || list.children.length !== targets?.length) return undefined;
  return list.children[targets.indexOf(target)];
}

/** Whether an expression stands on the left of `=` or `:=`. */
export function isAssigned(expression: GoNode): boolean {
  return expression.parent?.type === "expression_list" && expression.parent.field === "left";
}
