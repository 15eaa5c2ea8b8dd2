// A three-way merge of lines, as git does it.
import { diffArrays } from "diff";

/** Replaces the base's lines from `start` up to `end`. */
interface Edit {
  start: number;
  end: number;
  lines: string[];
  isMine: boolean;
}

/** Texts that differ in more lines than this take too long to compare, and count as rewritten. */
const MOST_EDITS = 2000;

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

function editsOf(base: string[], changed: string[], isMine: boolean): Edit[] {
  const parts = diffArrays(base, changed, { maxEditLength: MOST_EDITS });
  if (!parts) return [{ start: 0, end: base.length, lines: changed, isMine }];
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length;
    if (added || removed) edits.push({ start: at, end, lines: added ? value : [], isMine });
    at = end;
  }
  return edits;
}

/** Edits that overlap or touch form one group. */
function groupEdits(edits: Edit[]): { start: number; end: number; edits: Edit[] }[] {
  const groups: ReturnType<typeof groupEdits> = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = groups.at(-1);
    if (last && edit.start <= last.end) {
      last.end = Math.max(last.end, edit.end);
      last.edits.push(edit);
    } else groups.push({ start: edit.start, end: edit.end, edits: [edit] });
  }
  return groups;
}

function applyEdits(base: string[], start: number, end: number, edits: Edit[]): string[] {
  const parts = edits.map((edit, index) => [
    ...base.slice(edits[index - 1]?.end ?? start, edit.start),
    ...edit.lines,
  ]);
  return [...parts.flat(), ...base.slice(edits.at(-1)?.end ?? start, end)];
}

/** Where both changed the same lines, both versions stay, between markers that no valid policy can hold. */
export function mergeTexts(baseText: string, mine: string, theirs: string, theirName: string): string {
  const base = linesOf(baseText);
  const groups = groupEdits([
    ...editsOf(base, linesOf(mine), true),
    ...editsOf(base, linesOf(theirs), false),
  ]);
  const merged = groups.map(({ start, end, edits }): Edit => {
    const [myEdits, theirEdits] = [
      edits.filter(({ isMine }) => isMine),
      edits.filter(({ isMine }) => !isMine),
    ];
    const [myLines, theirLines] = [
      applyEdits(base, start, end, myEdits),
      applyEdits(base, start, end, theirEdits),
    ];
    const isClean =
      myEdits.length === 0 || theirEdits.length === 0 || myLines.join("\n") === theirLines.join("\n");
    const clean = myEdits.length > 0 ? myLines : theirLines;
    const both = ["<<<<<<< your draft", ...myLines, "=======", ...theirLines, `>>>>>>> ${theirName}`];
    return { start, end, lines: isClean ? clean : both, isMine: true };
  });
  return applyEdits(base, 0, base.length, merged)
    .map((line) => `${line}\n`)
    .join("");
}

export const hasConflicts = (text: string): boolean => /^(?:<{7}|>{7}) /m.test(text);
