import type { GoNode, SyntaxType } from "./node";
import { statementsOf } from "./syntax";

/** The node types that hold a list of statements. */
export const STATEMENT_LISTS: SyntaxType[] = [
  "block",
  "expression_case",
  "type_case",
  "default_case",
  "communication_case",
];

/** The blocks and cases directly under a statement; an else-if chain counts as one statement. */
export function bodiesOf(statement: GoNode): GoNode[] {
  switch (statement.type) {
    case "block":
      return [statement];
    case "labeled_statement":
      return statement.children.flatMap(bodiesOf);
    case "if_statement":
    case "for_statement":
    case "expression_switch_statement":
    case "type_switch_statement":
    case "select_statement": {
      const bodies = statement.children.filter(({ type }) => STATEMENT_LISTS.includes(type));
      const last = statement.children.at(-1);
      return last?.type === "if_statement" ? bodies.concat(bodiesOf(last)) : bodies;
    }
    default:
      return [];
  }
}

/** The statements of a body at every depth, without those of function literals. */
export function statementsWithin(body: GoNode): GoNode[] {
  return statementsOf(body).flatMap((statement) => [
    statement,
    ...bodiesOf(statement).flatMap(statementsWithin),
  ]);
}

export function endsInReturn(body: GoNode | undefined): boolean {
  return body?.children.at(-1)?.type === "return_statement";
}

/** The text of some code, the same however deep it is indented. */
export function withoutIndentation(node: GoNode): string {
  return node.text.replace(/\n\s+/g, "\n");
}

/** The loop that repeats a node within its own function. */
export function loopAround(node: GoNode): GoNode | undefined {
  const around = node.closest("for_statement", "func_literal");
  if (around?.type !== "for_statement") return undefined;
  // What a loop ranges over is evaluated once.
  const header = around.children[0];
  return header?.type === "range_clause" && header.contains(node) ? loopAround(around) : around;
}
