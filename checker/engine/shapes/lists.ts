import { startsWith } from "@/checker/engine/source/cuts";
import { type Line, type Shape, hasCode } from "./shape";

/** A node of the grammar whose children can stand on lines of their own. */
export interface ListKind {
  /** Its index in LIST_KINDS. */
  id: number;
  type: string;
  items: "statements" | "cases" | "elements" | "declarations";
  /** The lines around such a list in the smallest statement that has one. */
  opening: string;
  closing: string;
  /** A line that can fill it. */
  sample: string;
}

export const LIST_KINDS: readonly ListKind[] = (
  [
    ["source_file", "declarations", "", "", ""],
    ["block", "statements", "{\n", "\ta\n", "}\n"],
    ["literal_value", "elements", "_ = a{\n", "\ta,\n", "}\n"],
    ["expression_switch_statement", "cases", "switch {\n", "case a:\n", "}\n"],
    ["type_switch_statement", "cases", "switch a.(type) {\n", "case a:\n", "}\n"],
    ["select_statement", "cases", "select {\n", "case <-a:\n", "}\n"],
    ["field_declaration_list", "declarations", "type a struct {\n", "\ta\n", "}\n"],
    ["interface_type", "declarations", "type a interface {\n", "\ta\n", "}\n"],
    ["const_declaration", "declarations", "const (\n", "\ta = a\n", ")\n"],
    ["var_spec_list", "declarations", "var (\n", "\ta = a\n", ")\n"],
    ["type_declaration", "declarations", "type (\n", "\ta = a\n", ")\n"],
    ["import_spec_list", "declarations", "import (\n", '\t"a"\n', ")\n"],
  ] as const
).map(([type, items, opening, sample, closing], id) => ({ id, type, items, opening, closing, sample }));

export const [FILE, BLOCK] = LIST_KINDS as [ListKind, ListKind];

/**
 * A statement, a `case` line, a field, a spec, or the elements on a line. Its skeleton is its shape with
 * the lines of its lists left out: `if a != nil {\n}`.
 */
export interface Item {
  /** Indexes into the shape's lines. */
  first: number;
  last: number;
  /** Add this to an offset in the skeleton to get the offset in the shape. It holds up to the item's first list. */
  shift: number;
  lists: readonly List[];
  isCase: boolean;
  /** It holds a `key: value` element. */
  isKeyed: boolean;
}

/** The lines between a bracket that ends a line and one that starts a line. */
export interface List {
  opener: number;
  closer: number;
  /** The offset of its closing bracket in the skeleton of the item around it, and that item's `shift` from there on. */
  closerOffset: number;
  shift: number;
  /** Set once the item around it has been parsed. */
  kind: ListKind;
  items: Item[];
}

const NO_LISTS: readonly List[] = [];
const GROUP_OPENINGS = ["const (", "var (", "type (", "import ("].map((text) => Buffer.from(text));
const [CASE, DEFAULT] = [Buffer.from("case"), Buffer.from("default")];
const [COMMA, COLON, BRACE, PLUS, MINUS] = Buffer.from(",:{+-");
const ENDS_OPERAND = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w"'`)\]}]/.test(String.fromCharCode(code))),
);

/** Only braces and declaration groups open a list. The content of other brackets can change how the code around them parses. */
function opensList(blanked: Uint8Array, { codeEnd }: Line): boolean {
  return (
    blanked[codeEnd - 1] === BRACE ||
    GROUP_OPENINGS.some((word) => startsWith(blanked, codeEnd - word.length, word))
  );
}

function endsItem(blanked: Uint8Array, { codeEnd }: Line, list: List, isCase: boolean): boolean {
  const last = blanked[codeEnd - 1]!;
  if (isCase) return last === COLON;
  if (list.kind.items === "elements") return last === COMMA;
  return ENDS_OPERAND[last] === 1 || ((last === PLUS || last === MINUS) && blanked[codeEnd - 2] === last);
}

/** The item that starts on a line with code; undefined if it does not end within its list. */
export function itemAt({ blanked, lines }: Shape, list: List, first: number): Item | undefined {
  const depth = list.opener < 0 ? 0 : lines[list.opener]!.depth;
  const start = lines[first]!.codeStart;
  const isCase =
    list.kind.items === "cases" && (startsWith(blanked, start, CASE) || startsWith(blanked, start, DEFAULT));
  let lists: List[] | undefined;
  for (let last = first, shift = start; last < list.closer;) {
    const line = lines[last]!;
    if (line.closer > 0 && opensList(blanked, line)) {
      const closerOffset = line.codeEnd - shift + 1;
      shift = lines[line.closer]!.codeStart - closerOffset;
      const inner = { opener: last, closer: line.closer, closerOffset, shift, kind: BLOCK, items: [] };
      if (lists) lists.push(inner);
      else lists = [inner];
      last = line.closer;
    } else if (line.depth === depth && hasCode(line) && endsItem(blanked, line, list, isCase)) {
      return { first, last, shift: start, lists: lists ?? NO_LISTS, isCase, isKeyed: false };
    } else {
      last++;
    }
  }
  return undefined;
}
