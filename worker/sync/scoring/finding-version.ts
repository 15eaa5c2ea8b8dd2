/** What is stored of a finding at one commit: its location and its text. */
import type { Row } from "@/prisma/store/bulk";
import { rangeOf } from "@/checker/engine/snapshot/range";
import { type Violation, linesAround } from "@/checker/engine/snapshot/report";
import { isSameJson } from "@/checker/engine/snapshot/same-json";
import { commentLinesOf } from "@/checker/engine/suppressions/list";

export type FindingLocation = Omit<
  Row<"FindingVersion">,
  "historyId" | "findingId" | "fromSeq" | "toSeq" | "textId"
>;
export type FindingText = Omit<Row<"FindingText">, "historyId" | "id">;

const LINES_ABOVE = 2;
const LINES_BELOW = 3;
const MAX_LINE_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 2000;

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** A violation's advice and the lines around it. They stay within its chunk, so they change only when that does. */
export function textOf(violation: Violation): FindingText {
  const { row } = violation.site;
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

/** A quick test that reads no source. If it is true, both have the same text and the same range within it. */
export function hasSameText(was: Violation, now: Violation): boolean {
  return (
    was.message === now.message &&
    isSameJson(was.words, now.words) &&
    was.isFixable === now.isFixable &&
    was.site.row === now.site.row &&
    was.site.column === now.site.column &&
    was.site.length === now.site.length &&
    was.report.text === now.report.text &&
    was.chunk?.analysis?.key === now.chunk?.analysis?.key
  );
}

/** Whether two violations with the same text may still differ in location. */
export function mayHaveShifted(was: Violation, now: Violation): boolean {
  return was.line !== now.line || was.report.path !== now.report.path || was.isSuppressed || now.isSuppressed;
}

/** `earlier` is the location of a version with the same text. Its range is then shifted, not worked out again. */
export function locationOf(violation: Violation, fileId: number, earlier?: FindingLocation): FindingLocation {
  const { line, isSuppressed } = violation;
  const range = earlier
    ? {
        line,
        column: earlier.column,
        endLine: earlier.endLine! + line - earlier.line,
        endColumn: earlier.endColumn,
      }
    : rangeOf(violation);
  const commentLines = isSuppressed ? JSON.stringify(commentLinesOf(violation)) : null;
  return { isSuppressed, commentLines, fileId, ...range };
}
