import { type Violation, linesAround } from "./report";

/** Counted from 1, in UTF-16 code units, after removing a BOM and turning CRLF into LF. The end is exclusive. */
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

/** If a site is longer than this, such as a whole function, its range covers only its first line. */
const MOST_LINES = 5;

/** The row and column that lie `length` characters after a position. */
function advance(lines: readonly string[], row: number, column: number, length: number): [number, number] {
  let left = column + length;
  while (row < lines.length && left > lines[row]!.length) left -= lines[row++]!.length + 1;
  return [row, left];
}

export function rangeOf(violation: Violation): Range {
  const { line, site } = violation;
  const { row, column, length } = site;
  const lines = linesAround(violation);
  const end = advance(lines, row, column, length);
  const [endRow, endColumn] =
    length > 0 && end[0] < Math.min(row + MOST_LINES, lines.length)
      ? end
      : [row, Math.max(column, lines[row]?.trimEnd().length ?? 0)];
  return { line, column: column + 1, endLine: line + endRow - row, endColumn: endColumn + 1 };
}

/** The violation's fix, if it has one, with positions in the file. */
export function fixesOf(violation: Violation): FileFix[] {
  const { fix, chunk } = violation;
  if (!fix || !chunk) return [];
  const lines = linesAround(violation);
  const edits = fix.edits.map(([start, end, text]) => {
    const [row, column] = advance(lines, 0, 0, start);
    const [endRow, endColumn] = advance(lines, row, column, end - start);
    return {
      line: chunk.line + row,
      column: column + 1,
      endLine: chunk.line + endRow,
      endColumn: endColumn + 1,
      text,
    };
  });
  return [{ edits, imports: fix.imports ?? [] }];
}
