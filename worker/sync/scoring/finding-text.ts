import type { Row } from "../../../prisma/store/bulk";
import { type Violation, linesAround } from "../../engine/snapshot/report";
import { isSameJson } from "../../engine/snapshot/same-json";

export type FindingText = Omit<Row<"FindingText">, "historyId" | "id">;

const LINES_ABOVE = 2;
const LINES_BELOW = 3;
const MAX_LINE_LENGTH = 200;

const cut = (line: string): string =>
  line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;

/** A violation's advice and the lines around it. They stay within its chunk, so they change only when that does. */
export function textOf(violation: Violation): FindingText {
  const { row } = violation.spot;
  const linesAbove = Math.min(row, LINES_ABOVE);
  const lines = linesAround(violation).slice(row - linesAbove, row + LINES_BELOW + 1);
  const { message, isFixable } = violation;
  const words = violation.words ? JSON.stringify(violation.words) : null;
  return { message, snippet: lines.map(cut).join("\n"), linesAbove, isFixable, words };
}

/** True only where both have the same text, and the same range in it. It spares reading their lines. */
export function readsTheSame(was: Violation, now: Violation): boolean {
  return (
    was.message === now.message &&
    isSameJson(was.words, now.words) &&
    was.isFixable === now.isFixable &&
    was.spot.row === now.spot.row &&
    was.spot.column === now.spot.column &&
    was.spot.length === now.spot.length &&
    was.report.text === now.report.text &&
    was.placed?.chunk?.key === now.placed?.chunk?.key
  );
}
