import { diffArrays } from "diff";
import { Edit } from "web-tree-sitter";

// Past this many changed lines, a parse from scratch is as quick.
const MAX_CHANGED_LINES = 150;

/** The edits that turn one text into another, to apply in order. Both must end with a newline. */
export function editsBetween(before: string, after: string): Edit[] | undefined {
  const parts = diffArrays(before.split("\n"), after.split("\n"), { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return undefined;
  const edits: Edit[] = [];
  let index = 0;
  let row = 0;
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
