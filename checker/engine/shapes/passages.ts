import type { Item, List } from "./lists";
import { type Line, type Shape, hasCode, indentOf } from "./shape";

/** Some lines of a list. gofmt lays them out the same wherever they are, and whatever their inner lists hold. */
export interface Passage {
  list: List;
  /** Indexes into the shape's lines. */
  first: number;
  last: number;
  /** What a probe must put above it: a statement needs its `case`, and a comment needs the kind of line it follows. */
  follows: "nothing" | "case" | "item";
  inner: List[];
}

const COMMA = 44;
const HOLDS_MEMBERS = ["field_declaration_list", "interface_type"];

const hasTrailingComment = (line: Line): boolean => line.codeEnd < line.end;
const isBlank = (line: Line): boolean => line.start === line.end;
/** A list of nothing but comments can collapse, so it stays part of its item. */
const isFilled = (list: List): boolean => list.items.length > 0;

/** Whether gofmt aligns nothing in one item with the next. */
function standApart(
  { blanked, lines }: Shape,
  list: List,
  above: Item,
  below: Item,
  hasColumns: boolean,
): boolean {
  const hasGap = isBlank(lines[above.last + 1]!);
  // How a comment is indented can depend on a continuation line above it.
  if (indentOf(lines[above.last]!) !== indentOf(lines[above.first]!))
    return list.kind.items === "statements" && hasGap && below.first === above.last + 2;
  if (hasGap) return true;
  if (list.kind.items === "declarations") return false;
  if (hasTrailingComment(lines[above.last]!)) return false;
  // An element of several lines ends a column.
  if (!hasColumns || above.lists.some(isFilled)) return true;
  if (below.lists.find(isFilled)?.opener !== below.first) return false;
  const { codeStart, codeEnd } = lines[below.first]!;
  for (let at = codeStart; at < codeEnd; at++) if (blanked[at] === COMMA) return false;
  return true;
}

/** Specs share columns across blank lines, and so does a field that runs on to a second line. */
function isOnePassage({ kind, items }: List): boolean {
  if (kind.items !== "declarations") return false;
  const runsOn = ({ first, last, lists }: Item): boolean => first !== last && lists.length === 0;
  return !HOLDS_MEMBERS.includes(kind.type) || items.some(runsOn);
}

/** Cuts a list's lines into passages. Comments go with the item below them. */
export function passagesOf(shape: Shape, list: List): Passage[] {
  const { lines } = shape;
  const { items } = list;
  const hasColumns =
    list.kind.items === "elements" &&
    items.some(({ isKeyed, first }) => isKeyed || hasTrailingComment(lines[first]!));
  const isWhole = isOnePassage(list);
  const passages: Passage[] = [];
  let passage: Passage = {
    list,
    first: list.opener + 1,
    last: list.closer - 1,
    follows: "nothing",
    inner: [],
  };
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!;
    for (const inner of item.lists) if (isFilled(inner)) passage.inner.push(inner);
    const below = items[index + 1];
    if (!below || isWhole || !standApart(shape, list, item, below, hasColumns)) continue;
    passage.last = item.last;
    passages.push(passage);
    // One blank line between two items is always right.
    const first = item.last + (isBlank(lines[item.last + 1]!) && hasCode(lines[item.last + 2]!) ? 2 : 1);
    let follows: Passage["follows"] = list.kind.items === "cases" && !below.isCase ? "case" : "nothing";
    if (first < below.first) follows = item.isCase ? "case" : "item";
    passage = { list, first, last: list.closer - 1, follows, inner: [] };
  }
  passages.push(passage);
  return passages;
}
