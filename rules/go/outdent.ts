import type { Fix } from "@/rules/rule";
import { STATEMENT_LISTS } from "./blocks";
import { editBetween } from "./edits";
import type { GoNode } from "./node";
import { specsOf } from "./syntax";
import type { GoView } from "./view";

/** The names that a statement declares in the scope where it stands. */
function namesDeclaredBy(statement: GoNode | undefined): GoNode[] {
  if (statement?.type === "labeled_statement") return namesDeclaredBy(statement.children[1]);
  if (statement?.type === "short_var_declaration" || statement?.type === "receive_statement")
    return statement.token(":=") ? (statement.child("left")?.children ?? []) : [];
  return statement?.type.endsWith("_declaration")
    ? specsOf(statement).flatMap((spec) => spec.childrenIn("name"))
    : [];
}

/** Whether the `else` of an `if` needs a variable that the header declares. */
export function elseUsesHeader(statement: GoNode, go: GoView): boolean {
  const alternative = statement.child("alternative");
  const names = namesDeclaredBy(statement.child("initializer"));
  return names.some((name) => go.usesOf(name).some((use) => alternative?.contains(use)));
}

/** Drops the `else` of a lone `if` whose first block never runs on. */
export function outdentElse(statement: GoNode): Fix | undefined {
  const [consequence, block] = [statement.child("consequence"), statement.child("alternative")];
  if (!consequence || block?.type !== "block" || !STATEMENT_LISTS.includes(statement.parent!.type))
    return undefined;
  const { text } = block.source;
  const inside = block.text.slice(1, -1);
  const [start, end] = [block.end - 1 - inside.trimStart().length, block.start + 1 + inside.trimEnd().length];
  // Code that follows the brace on its line must not end up in a comment.
  const ending = /^[ \t]*(?:\n|$)/.test(text.slice(block.end)) ? "" : "\n";
  if (start > end || inside === "") return { edits: [editBetween(consequence.end, block.end, ending)] };
  return { edits: [editBetween(consequence.end, start, "\n"), editBetween(end, block.end, ending)] };
}
