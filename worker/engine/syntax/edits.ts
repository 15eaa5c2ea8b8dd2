import { diffArrays } from "diff";
import { Edit } from "web-tree-sitter";

// Past this many changed lines, a parse from scratch is as quick.
const MAX_CHANGED_LINES = 60;

/** The edits that turn one text into another, to apply in order. Both must end with a newline. */
export function editsBetween(before: string, after: string): Edit[] | undefined {
  const [was, now] = [before.split("\n"), after.split("\n")];
  let index = 0;
  let row = 0;
  // The common start and end are most of it, and need no diff.
  for (; row < Math.min(was.length, now.length) - 1 && was[row] === now[row]; row++)
    index += was[row]!.length + 1;
  while (Math.min(was.length, now.length) > row && was.at(-1) === now.at(-1)) {
    was.pop();
    now.pop();
  }
  const parts = diffArrays(was.slice(row), now.slice(row), { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return undefined;
  const edits: Edit[] = [];
  for (const { value: lines, added, removed } of parts) {
    const endIndex = lines.reduce((sum, line) => sum + line.length + 1, index);
    const [start, end] = [
      { row, column: 0 },
      { row: row + lines.length, column: 0 },
    ];
    if (added || removed) {
      edits.push(
        new Edit({
          startIndex: index,
          startPosition: start,
          oldEndIndex: removed ? endIndex : index,
          oldEndPosition: removed ? end : start,
          newEndIndex: added ? endIndex : index,
          newEndPosition: added ? end : start,
        }),
      );
    }
    if (!removed) [index, row] = [endIndex, end.row];
  }
  return edits;
}
