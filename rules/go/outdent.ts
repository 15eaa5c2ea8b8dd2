import type { Fix } from "@/rules/rule";
import { STATEMENT_LISTS } from "./blocks";
import type { GoNode } from "./node";
import { enclosingFunction, FUNCTIONS, parametersIn, specsOf, statementsOf } from "./syntax";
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

/** The names that the scope of a block or a case has, wherever in it they are declared. */
function namesInScope(body: GoNode): GoNode[] {
  const owner = body.parent!;
  const lists = FUNCTIONS.includes(owner.type) ? ["receiver", "parameters"] : [];
  return [
    ...lists.flatMap((field) => parametersIn(owner.child(field)).flatMap(({ name }) => name ?? [])),
    ...(lists.length > 0 ? (owner.child("type_parameters")?.children ?? []) : []).flatMap((node) =>
      node.childrenIn("name"),
    ),
    ...(owner.child("alias")?.children ?? []),
    ...body.children.flatMap(namesDeclaredBy),
  ];
}

/** Whether a block's declarations, moved out beside a statement, would meet or hide other names. */
function wouldClash(block: GoNode, statement: GoNode, go: GoView): boolean {
  const names = new Set(block.children.flatMap(namesDeclaredBy).map(({ text }) => text));
  names.delete("_");
  if (names.size === 0) return false;
  // A goto may not jump over a declaration.
  if (go.all("goto_statement", enclosingFunction(statement)).length > 0) return true;
  const later = statementsOf(statement.parent).filter(({ start }) => start > statement.start);
  const mentions = later.flatMap((node) =>
    (["identifier", "type_identifier", "package_identifier"] as const).flatMap((type) => go.all(type, node)),
  );
  // A bare return does not compile where a result's name is hidden.
  const results = parametersIn(enclosingFunction(statement)?.child("result")).flatMap(
    ({ name }) => name ?? [],
  );
  return [...namesInScope(statement.parent!), ...mentions, ...results].some(({ text }) => names.has(text));
}

/** Drops the `else` of a lone `if` whose first block never runs on, where each name keeps its meaning. */
export function outdentElse(statement: GoNode, go: GoView): Fix | undefined {
  const [consequence, block] = [statement.child("consequence"), statement.child("alternative")];
  if (!consequence || block?.type !== "block" || !STATEMENT_LISTS.includes(statement.parent!.type))
    return undefined;
  if (elseUsesHeader(statement, go) || wouldClash(block, statement, go)) return undefined;
  const inside = block.text.slice(1, -1).trim();
  // Code that follows the brace on its line must not end up in a comment.
  const isLineEnd = /^[ \t]*(?:\n|$)/.test(block.source.text.slice(block.end));
  const text = `${inside === "" ? "" : "\n"}${inside}${isLineEnd ? "" : "\n"}`;
  return { edits: [{ from: { start: consequence.end, end: block.end }, text }] };
}
