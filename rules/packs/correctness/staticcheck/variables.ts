/** Whether all that happens to a local variable can be seen where it is named. */
import { isChange } from "@/rules/go/changes";
import { aborts } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, statementsOf } from "@/rules/go/syntax";
import { isNilable } from "@/rules/go/types/relations";
import { underlying } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";

/** Whether an expression takes the address of a variable or of a part of it, openly or to call a method. */
function isAddressed(part: GoNode, go: GoView): boolean {
  const outer = part.parent!;
  if (outer.type === "parenthesized_expression") return isAddressed(outer, go);
  if (part.field !== "operand") return false;
  if (outer.type === "unary_expression") return outer.token("&") !== undefined;
  if (!["selector_expression", "index_expression", "slice_expression"].includes(outer.type)) return false;
  const { kind } = underlying(go.typeOf(part));
  if (kind === "unknown" || kind === "typeParameter") return true;
  if (kind === "pointer") return false;
  if (outer.type === "slice_expression") return kind === "array";
  const member = outer.type === "selector_expression" ? go.objectOf(outer) : undefined;
  if (member && member.kind !== "field")
    return member.kind === "unknown" || member.hasPointerReceiver === true;
  return (kind === "struct" || kind === "array") && isAddressed(outer, go);
}

/** Whether a closure or a pointer may get at a variable. */
export function isShared(variable: GoNode, go: GoView): boolean {
  const owner = enclosingFunction(variable);
  return go.usesOf(variable).some((use) => enclosingFunction(use) !== owner || isAddressed(use, go));
}

/** Whether a variable is only ever read and written as a whole, and by its own function. */
export function isPlain(variable: GoNode, go: GoView): boolean {
  const isTakenApart = (use: GoNode): boolean => {
    if (use.field !== "operand" || !/^(?:selector|index)_/.test(use.parent!.type)) return false;
    const type = go.typeOf(use);
    return !isNilable(type) && underlying(type).kind !== "basic";
  };
  return !isShared(variable, go) && !go.usesOf(variable).some(isTakenApart);
}

/** The declaration of the local that an identifier names, if it keeps the value that it starts with. */
export function unchangedLocal(use: GoNode | undefined, go: GoView): GoNode | undefined {
  const variable = use?.type === "identifier" ? go.declarationOf(use) : undefined;
  return variable && !go.usesOf(variable).some(isChange) && !isShared(variable, go) ? variable : undefined;
}

/** Whether code follows a statement such as `return` or `t.Skip()`, so that it never runs. */
export function isCutOff(node: GoNode, go: GoView): boolean {
  const block = node.closest("block");
  if (!block) return false;
  const stops = (statement: GoNode): boolean =>
    statement.end <= node.start && (statement.type === "return_statement" || aborts(statement, go));
  return statementsOf(block).some(stops) || isCutOff(block, go);
}
