import type { GoNode } from "./node";
import type { GoView } from "./view";
import { isAssigned } from "./writes";

/** Whether this use of a variable may change it: it is assigned or stepped, or its address is taken. */
export function isChange(use: GoNode): boolean {
  let node = use;
  while (node.parent?.type === "parenthesized_expression") node = node.parent;
  const parent = node.parent;
  if (parent?.type === "unary_expression") return parent.child("operator")?.type === "&";
  return isAssigned(node) || parent?.type === "inc_statement" || parent?.type === "dec_statement";
}

/** The uses that may change the parameter or local that an identifier names; undefined for any other name. */
export function changesOf(identifier: GoNode, go: GoView): GoNode[] | undefined {
  const name = identifier.type === "identifier" ? go.declarationOf(identifier) : undefined;
  return name && go.usesOf(name).filter(isChange);
}

/** The name and value of `name = value` or `name := value`, with one of each. */
export function singleAssignment(
  statement: GoNode | undefined,
): { target: GoNode; value: GoNode; declares: boolean } | undefined {
  const declares = statement?.type === "short_var_declaration";
  if (!declares && !(statement?.type === "assignment_statement" && statement.token("="))) return undefined;
  const [target, other] = statement.child("left")?.children ?? [];
  const value = statement.child("right")?.children[0];
  return target && value && !other ? { target, value, declares } : undefined;
}

/** The statement before or after another in its block or case. */
export function neighbourOf(statement: GoNode, step: -1 | 1): GoNode | undefined {
  const siblings = statement.parent?.children ?? [];
  const neighbour = siblings[siblings.indexOf(statement) + step];
  return statement.field || neighbour?.field || statement.parent?.type === "labeled_statement"
    ? undefined
    : neighbour;
}
