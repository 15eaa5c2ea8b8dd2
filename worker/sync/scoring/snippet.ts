import { type Violation, linesAround } from "../../engine/snapshot/report";

const LINES_ABOVE = 2;
const LINES_BELOW = 3;
const MAX_LINE_LENGTH = 200;

/** The lines around a violation. They stay within its chunk, so they change only when that does. */
export function snippetOf(violation: Violation): { snippet: string; snippetLine: number } {
  const { row } = violation.spot;
  const first = Math.max(0, row - LINES_ABOVE);
  const lines = linesAround(violation).slice(first, row + LINES_BELOW + 1);
  const cut = (line: string): string =>
    line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
  return { snippet: lines.map(cut).join("\n"), snippetLine: violation.line - row + first };
}
