import { MARKED_UP, PECULIAR } from "./blanker";
import type { Key } from "./key";
import type { Passage } from "./passages";
import { type Shape, hasCode, indentOf } from "./shape";

/** How much of a passage decides its layout. */
export const enum Detail {
  Shape = 1,
  KeyWidths,
  Text,
}

const TAB = 9;
const SLASH = 47;
const COLON = 58;
// A key is its detail, its list's kind and what it follows, then its lines, each after a mark.
const KEY_HEAD = 3;
const LINE_MARK = "\0";
const UNMARKED_LINE = /\n[^\n\0]/;

const HAS_FIELDS_OR_SPECS = /(?:struct|interface) ?\{(?!\})|(?:const|var|type) ?\(/;
const HAS_COLUMN = /: |\S\s*\/\//;
const PLAIN_PAIR = /^\t(?:a|1|"a"): (?!.*\/\/)/;
const STARTS_ELEMENT = /^\t(?!\t|[})]|\/\/|case )/;

/** gofmt indents a block comment's later lines by what they share, so they must move with its first. */
function spellTallComment(key: Key, comment: string, indent: number): boolean {
  const marked = comment.replaceAll(`\n${"\t".repeat(indent + 1)}`, `\n${LINE_MARK}\t`);
  key.write(marked);
  return !UNMARKED_LINE.test(marked);
}

/**
 * Writes a passage into `key`, without its list's indentation, and with one line standing for each inner list.
 * False if no probe can stand for it.
 */
export function spell(key: Key, shape: Shape, passage: Passage, detail: Detail): boolean {
  const { blanked, text, offsets, rows, lines } = shape;
  const { list, last, inner } = passage;
  const indent = list.opener < 0 ? 0 : indentOf(lines[list.closer]!);
  key.clear().put(detail);
  key.put(list.kind.id);
  key.put(passage.follows.charCodeAt(0));
  for (let at = passage.first, next = 0; at <= last; at++) {
    const { start, end } = lines[at]!;
    let from = start;
    while (from < start + indent && blanked[from] === TAB) from++;
    if (start < end && from < start + indent) return false;
    // gofmt may take it for a doc comment, which it would not in an indented probe.
    if (blanked[start] === SLASH && list.opener >= 0) return false;
    if (start < end) key.put(0);
    if (detail !== Detail.Text) key.copy(blanked, from, end + 1);
    else if (rows[start] === rows[end] || hasCode(lines[at]!) || list.opener < 0)
      key.write(text, offsets[from]!, offsets[end]! + 1);
    else if (!spellTallComment(key, text.slice(offsets[from], offsets[end]! + 1), indent)) return false;
    if (detail === Detail.KeyWidths) {
      let colon = from;
      while (colon < end && blanked[colon] !== COLON) colon++;
      if (colon < end) key.write(String(offsets[colon]! - offsets[from]!));
    }
    if (next === inner.length || inner[next]!.opener !== at) continue;
    const left = inner[next++]!;
    key.put(0);
    for (let tabs = indentOf(lines[left.closer]!); tabs > indent; tabs--) key.put(TAB);
    key.write(left.kind.sample);
    at = left.closer - 1;
  }
  return true;
}

/** Whether gofmt's layout of a line depends on its real length, as with a function body on one line. */
function isMeasured(line: string): boolean {
  const mayHaveBody = line.includes("func") && line.includes("}", line.indexOf("func"));
  return mayHaveBody || HAS_FIELDS_OR_SPECS.test(line) || line.includes(PECULIAR);
}

/** `key` spells the passage's shape. */
export function detailOf({ list }: Passage, key: Key): Detail {
  const { items } = list.kind;
  const isTop = list.opener < 0;
  if (isTop ? list.items.length > 1 : items === "declarations") return Detail.Text;
  const lines = key.text(KEY_HEAD).replaceAll(LINE_MARK, "").split("\n");
  if (lines.some((line) => isMeasured(line) || (isTop && line.includes(MARKED_UP)))) return Detail.Text;
  if (lines.filter((line) => HAS_COLUMN.test(line)).length < 2) return Detail.Shape;
  const isPlain = (line: string): boolean =>
    PLAIN_PAIR.test(line) || !(HAS_COLUMN.test(line) || STARTS_ELEMENT.test(line));
  return items === "elements" && lines.every(isPlain) ? Detail.KeyWidths : Detail.Text;
}

/** The lines that stand for what a passage follows. */
function leadOf({ list: { kind }, follows }: Passage): string {
  if (follows === "nothing") return "";
  // An element of several lines makes gofmt forget the widths before it.
  if (kind.items === "elements") return "\ta{\n\t\ta,\n\t},\n";
  return kind.sample + (kind.items === "cases" && follows === "item" ? "\ta\n" : "");
}

/** Go that gofmt leaves alone if it would leave the passage alone. `key` spells the passage's text, or its shape. */
export function probeOf(passage: Passage, key: Key): string {
  const margin = passage.list.opener < 0 ? "" : "\t";
  const { opening, closing } = passage.list.kind;
  const indented = (lines: string): string => lines.replace(/^(?=.)/gm, margin);
  return (
    indented(opening + leadOf(passage)) + key.text(KEY_HEAD).replaceAll(LINE_MARK, margin) + indented(closing)
  );
}
