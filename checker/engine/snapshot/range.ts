import { type Violation, linesAround } from "./report";

/** From 1, in UTF-16 code units of the text without a BOM and with LF. The end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface FileFix {
  edits: (Range & { text: string })[];
  /** The paths of packages that the new text names. */
  imports: string[];
}

/** Of longer code, such as a whole function, only the first line is marked. */
const MOST_LINES = 5;

/** The row and column that lie `length` characters after a place. */
function advance(lines: readonly string[], row: number, column: number, length: number): [number, number] {
  let left = column + length;
  while (row < lines.length && left > lines[row]!.length) left -= lines[row++]!.length + 1;
  return [row, left];
}

export function rangeOf(violation: Violation): Range {
  const { line, spot } = violation;
  const { row, column, length } = spot;
  const lines = linesAround(violation);
  const end = advance(lines, row, column, length);
  const [endRow, endColumn] =
    length > 0 && end[0] < Math.min(row + MOST_LINES, lines.length)
      ? end
      : [row, Math.max(column, lines[row]?.trimEnd().length ?? 0)];
  return { line, column: column + 1, endLine: line + endRow - row, endColumn: endColumn + 1 };
}

/** None or one. */
export function fixesOf(violation: Violation): FileFix[] {
  const { fix, placed } = violation;
  if (!fix || !placed) return [];
  const lines = linesAround(violation);
  const edits = fix.edits.map(([start, end, text]) => {
    const [row, column] = advance(lines, 0, 0, start);
    const [endRow, endColumn] = advance(lines, row, column, end - start);
    return {
      line: placed.line + row,
      column: column + 1,
      endLine: placed.line + endRow,
      endColumn: endColumn + 1,
      text,
    };
  });
  return [{ edits, imports: fix.imports ?? [] }];
}
