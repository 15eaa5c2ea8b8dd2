import { GoNode, type SourceText } from "@/rules/go/node";
import { MAX_SYNTAX_DEPTH } from "@/checker/engine/limits";
import { SYMBOLS, symbolOf } from "@/checker/engine/syntax/symbols";
import { BLOCK, FILE, type Item, LIST_KINDS, type List, itemAt } from "./lists";
import { type Shape, hasCode, readShape } from "./shape";
import { Slot, type Templates } from "./templates";

/** A chunk's shape, cut into items. */
export interface Layout {
  shape: Shape;
  top: List;
}

export interface Assembled {
  root: GoNode;
  comments: GoNode[];
  nodes: GoNode[];
  symbols: number[];
  layout: Layout;
}

const NEWLINE = 10;
// A deeper chunk is parsed whole, so that the parser reports where it gets too deep.
const MAX_DEPTH = MAX_SYNTAX_DEPTH / 4;

/** Builds one chunk's tree from the templates of its items. */
class Assembly {
  readonly nodes: GoNode[] = [];
  readonly symbols: number[] = [];
  isWhole = true;
  private readonly source: SourceText;
  /** The next record of the template being copied. */
  private record = 0;

  constructor(
    text: string,
    private readonly shape: Shape,
    private readonly templates: Templates,
  ) {
    this.source = { text };
  }

  /** A node with no parent, given offsets into the shape. */
  loose(type: GoNode["type"], start: number, end: number): GoNode {
    const { offsets, rows } = this.shape;
    return new GoNode(
      type,
      undefined,
      undefined,
      this.source,
      offsets[start]!,
      offsets[end]!,
      rows[start]!,
      rows[end]!,
    );
  }

  fill(holder: GoNode, list: List, depth: number): void {
    const { shape, templates } = this;
    for (let at = list.opener + 1; at < list.closer && this.isWhole; at++) {
      if (!hasCode(shape.lines[at]!)) continue;
      const item = itemAt(shape, list, at);
      const isInCase = list.kind.items === "cases" && !item?.isCase;
      const template = item ? templates.of(shape, item, isInCase ? BLOCK : list.kind) : 0;
      const count = templates.numbers[template]!;
      if (!item || count === 0 || (isInCase && list.items.length === 0)) {
        this.isWhole = false;
        return;
      }
      const parent = isInCase ? holder.children.at(-1)! : holder;
      this.record = template + 1;
      for (let index = 0; index < count; index++) {
        const node = this.copy(item, parent, depth, true);
        parent.adopt(node);
        if (node.type === "keyed_element") item.isKeyed = true;
      }
      list.items.push(item);
      at = item.last;
      if (isInCase) this.extendCase(parent, item);
    }
  }

  /** In tree-sitter's tree, a case includes the newlines after its last statement. */
  private extendCase(node: GoNode, { last }: Item): void {
    const { blanked, lines, offsets, rows } = this.shape;
    let end = lines[last]!.end;
    while (blanked[end] === NEWLINE) end++;
    node.end = offsets[end]!;
    node.endRow = rows[end]!;
  }

  private copy(item: Item, parent: GoNode, depth: number, isNamed: boolean): GoNode {
    const { numbers } = this.templates;
    const { offsets, rows } = this.shape;
    const at = this.record;
    this.record += Slot.Width;
    const listsBeforeStart = numbers[at + Slot.ListsBeforeStart]!;
    const listsBeforeEnd = numbers[at + Slot.ListsBeforeEnd]!;
    const start =
      numbers[at + Slot.Start]! + (listsBeforeStart === 0 ? item : item.lists[listsBeforeStart - 1]!).shift;
    const end =
      numbers[at + Slot.End]! + (listsBeforeEnd === 0 ? item : item.lists[listsBeforeEnd - 1]!).shift;
    const symbol = numbers[at + Slot.Type]!;
    const field = SYMBOLS[numbers[at + Slot.Field]!];
    const node = new GoNode(
      SYMBOLS[symbol] as GoNode["type"],
      field,
      parent,
      this.source,
      offsets[start]!,
      offsets[end]!,
      rows[start]!,
      rows[end]!,
    );
    if (!isNamed) return node;
    this.nodes.push(node);
    this.symbols.push(symbol);
    if (depth > MAX_DEPTH) this.isWhole = false;

    const childCount = numbers[at + Slot.Children]!;
    if (childCount > 0) {
      const children = (node.children = new Array<GoNode>(childCount));
      for (let index = 0; index < childCount; index++)
        children[index] = this.copy(item, node, depth + 1, true);
    }
    const tokenCount = numbers[at + Slot.Tokens]!;
    if (tokenCount > 0) {
      const tokens = (node.tokens = new Array<GoNode>(tokenCount));
      for (let index = 0; index < tokenCount; index++) tokens[index] = this.copy(item, node, depth, false);
    }
    if (numbers[at + Slot.Kind] !== 0) {
      const { record } = this;
      const list = item.lists[listsBeforeEnd - 1]!;
      list.kind = LIST_KINDS[numbers[at + Slot.Kind]!]!;
      this.fill(node, list, depth + 1);
      this.record = record;
    }
    return node;
  }
}

/** The tree that tree-sitter would give, or undefined if tree-sitter must parse the whole chunk. */
export function assemble(text: string, templates: Templates): Assembled | undefined {
  const start = text.search(/\S/);
  const shape = start < 0 ? undefined : readShape(text);
  if (!shape) return undefined;
  templates.makeRoom();
  const assembly = new Assembly(text, shape, templates);
  const root = assembly.loose("source_file", start, shape.length);
  const top = { opener: -1, closer: shape.lines.length, closerOffset: 0, shift: 0, kind: FILE, items: [] };
  assembly.nodes.push(root);
  assembly.symbols.push(symbolOf(root.type));
  assembly.fill(root, top, 0);
  if (!assembly.isWhole) return undefined;
  const comments: GoNode[] = [];
  for (let at = 0; at < shape.comments.length; at += 2)
    comments.push(assembly.loose("comment", shape.comments[at]!, shape.comments[at + 1]!));
  return { root, comments, nodes: assembly.nodes, symbols: assembly.symbols, layout: { shape, top } };
}
