import type { Span } from "@/rules/rule";
import type { FileFix } from "@/checker/engine/snapshot/range";

export interface TextEdit extends Span {
  readonly text: string;
}

/** Turns the lines and columns of a text's fixes into offsets. */
export function editLocator(text: string): (fix: FileFix) => TextEdit[] {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
  const offsetOf = (line: number, column: number): number => (starts[line - 1] ?? text.length) + column - 1;
  return ({ edits }) =>
    edits
      .map((edit) => ({
        start: offsetOf(edit.line, edit.column),
        end: offsetOf(edit.endLine, edit.endColumn),
        text: edit.text,
      }))
      .sort((a, b) => a.start - b.start);
}

/** Widens a deletion to its whole line if that would be empty, and to a blank line left at the edge of a block. */
export function expandDeletion(edit: TextEdit, text: string): TextEdit {
  if (edit.text !== "" || edit.start === edit.end || text[edit.end - 1] === "\n") return edit;
  let start = text.lastIndexOf("\n", edit.start - 1) + 1;
  let end = text.indexOf("\n", edit.end) + 1 || text.length;
  if ((text.slice(start, edit.start) + text.slice(edit.end, end)).trim() !== "") return edit;
  const above = text.slice(text.lastIndexOf("\n", start - 2) + 1, start);
  const below = text.slice(end, text.indexOf("\n", end) + 1);
  if (above.trimEnd().endsWith("{") && below.trim() === "") end += below.length;
  else if (above.trim() === "" && below.trimStart().startsWith("}")) start -= above.length;
  return { start, end, text: "" };
}

/** From the start of the first edit to the end of the last. */
function spanOf(edits: readonly Span[]): Span {
  return { start: edits[0]?.start ?? 0, end: edits.reduce((last, { end }) => Math.max(last, end), 0) };
}

/** The fixes that can be made together, in order. If two overlap, the one that ends first is kept. */
export function withoutOverlaps<Fix extends { edits: readonly Span[] }>(fixes: readonly Fix[]): Fix[] {
  let free = 0;
  return fixes
    .map((fix) => ({ fix, ...spanOf(fix.edits) }))
    .sort((a, b) => a.end - b.end)
    .filter(({ start, end }) => start >= free && (free = end + 1))
    .map(({ fix }) => fix);
}

/** `edits` are in order. Deletions of neighbouring lines may share a blank one. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let done = 0;
  let result = "";
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done);
}
