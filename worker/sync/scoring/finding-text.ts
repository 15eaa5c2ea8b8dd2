import type { Row } from "../../../prisma/store/bulk";
import { type Violation, linesAround } from "../../engine/snapshot/report";
import { isSameJson } from "../../engine/snapshot/same-json";

export type FindingText = Omit<Row<"FindingText">, "historyId" | "id">;

const LINES_ABOVE = 2;
const LINES_BELOW = 3;
const MAX_LINE_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 2000;

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** A violation's advice and the lines around it. They stay within its chunk, so they change only when that does. */
export function textOf(violation: Violation): FindingText {
  const { row } = violation.spot;
  const linesAbove = Math.min(row, LINES_ABOVE);
  const lines = linesAround(violation).slice(row - linesAbove, row + LINES_BELOW + 1);
  return {
    message: cut(violation.message, MAX_MESSAGE_LENGTH),
    snippet: lines.map((line) => cut(line, MAX_LINE_LENGTH)).join("\n"),
    linesAbove,
    isFixable: violation.isFixable,
    words: violation.words ? JSON.stringify(violation.words) : null,
  };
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
