import type { GoNode } from "../../../rules/go/node";

/**
 * Whole rows whose layout gofmt decides from their own text and depth alone, and whose inside
 * changes nothing around them: the inside of a multi-line block or literal, or the statements
 * between two blank lines.
 */
export interface Region {
  firstRow: number;
  lastRow: number;
  /** One line that can stand in their place. */
  standIn: string;
}

/** Offers regions from the outside in. `enter` says whether to go on to those within. */
export function visitRegions(
  node: GoNode,
  rows: readonly string[],
  enter: (region: Region) => boolean,
): void {
  if (node.endRow - node.row < 2) return;
  const indent = indentOfBraces(node, rows);
  if (indent !== undefined) {
    const standIn = `${indent}\t${node.type === "block" ? "_" : "_,"}`;
    if (!enter({ firstRow: node.row + 1, lastRow: node.endRow - 1, standIn })) return;
    if (node.type === "block") return visitParagraphs(node, rows, standIn, enter);
  }
  for (const child of node.children) visitRegions(child, rows, enter);
}

/** For a block or literal whose `{` ends a line and whose `}` begins one. */
function indentOfBraces(node: GoNode, rows: readonly string[]): string | undefined {
  if (node.type !== "block" && node.type !== "literal_value") return undefined;
  const last = node.children.at(-1);
  if (node.source.text[node.start + 1] !== "\n" || !last || last.endRow === node.endRow) return undefined;
  return /^\t*(?=\})/.exec(rows[node.endRow]!)?.[0];
}

function visitParagraphs(
  block: GoNode,
  rows: readonly string[],
  standIn: string,
  enter: (region: Region) => boolean,
): void {
  let firstRow = block.row + 1;
  let first = 0;
  block.children.forEach(({ endRow }, index, statements) => {
    const isLast = index === statements.length - 1;
    if (!isLast && (rows[endRow + 1] !== "" || statements[index + 1]!.row === endRow)) return;
    while (rows[firstRow] === "") firstRow++;
    const isWholeBlock = first === 0 && isLast;
    const isApart = rows[endRow + 1] === "" || endRow + 1 === block.endRow;
    if (isWholeBlock || !isApart || enter({ firstRow, lastRow: endRow, standIn })) {
      for (let at = first; at <= index; at++) visitRegions(statements[at]!, rows, enter);
    }
    [firstRow, first] = [endRow + 1, index + 1];
  });
}
