/** Queries run on tree-sitter's own trees, in which `handlers[key](x)` is a conversion to a generic type. */
import type { Query, Tree } from "web-tree-sitter";
import type { Capture } from "@/rules/go/view";

/** What stands between the brackets of such a call. */
interface Index extends Omit<Capture, "name"> {
  start: number;
}

export function capturesIn(tree: Tree, query: Query): Capture[][] {
  return query.matches(tree.rootNode).map((match) =>
    match.captures.map(({ name, node }) => ({
      name,
      ...node.startPosition,
      length: node.endIndex - node.startIndex,
    })),
  );
}

export function misreadIndexes(tree: Tree, text: string): Index[] {
  if (!text.includes("](")) return [];
  return tree.rootNode.descendantsOfType("type_conversion_expression").flatMap((conversion) => {
    const callee = conversion.childForFieldName("type");
    const brackets = callee?.type === "generic_type" && callee.childForFieldName("type_arguments");
    if (!brackets || brackets.endPosition.row > brackets.startPosition.row) return [];
    const { startIndex, endIndex, startPosition } = brackets;
    const { row, column } = startPosition;
    return { start: startIndex + 1, row, column: column + 1, length: endIndex - startIndex - 2 };
  });
}

export function withNumbersAt(indexes: readonly Index[], text: string): string {
  const characters = text.split("");
  for (const { start, length } of indexes) characters.fill("0", start, start + length);
  return characters.join("");
}

/** Adds the matches that were found only with numbers as indexes, except those that may have matched such a number. */
export function withCalls(
  matches: Capture[][],
  asCalls: Capture[][],
  indexes: readonly Index[],
  query: string,
): Capture[][] {
  const isIndex = ({ row, column }: Capture): boolean =>
    indexes.some((index) => index.row === row && index.column === column);
  const isAboutNumbers = (captures: Capture[]): boolean =>
    query.includes("int_literal") && (query.includes("index_expression") || captures.some(isIndex));
  const known = new Set(matches.map((captures) => JSON.stringify(captures)));
  const added = asCalls.filter(
    (captures) => !known.has(JSON.stringify(captures)) && !isAboutNumbers(captures),
  );
  return [...matches, ...added];
}
