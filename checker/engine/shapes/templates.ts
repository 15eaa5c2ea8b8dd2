import { firstFrom } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import type { GoParser } from "@/checker/engine/parser";
import { repairTree } from "@/checker/engine/syntax/repair-tree";
import { symbolOf } from "@/checker/engine/syntax/symbols";
import { Key } from "./key";
import { FILE, type Item, LIST_KINDS, type ListKind } from "./lists";
import { Memo } from "./memo";
import type { Shape } from "./shape";

/**
 * A template is the tree of an item's skeleton as a run of numbers: how many nodes the item is, then
 * for each node this record, those of its children, and those of its tokens.
 */
export const enum Slot {
  Type,
  Field,
  /** Offsets into the skeleton, each with the number of lists that stand before it. */
  Start,
  ListsBeforeStart,
  End,
  ListsBeforeEnd,
  Children,
  Tokens,
  /** If the node is one of the item's lists, its kind's id. */
  Kind,
  Width,
}

const REMEMBERED_SKELETONS = 2 ** 16;
const SKELETON_LENGTH = 48;
const REMEMBERED_NUMBERS = 12_000_000;
// So that every number fits in 16 bits, and one item cannot crowd out the rest.
const MAX_SKELETON_LENGTH = 50_000;
const NO_NODES = 1;
const NEWLINE = 10;

/** The innermost node that has both brackets. */
function nodeAround(node: GoNode, opening: number, closing: number): GoNode {
  const inner = node.children[firstFrom(node.children, opening + 1) - 1];
  return inner && closing < inner.end ? nodeAround(inner, opening, closing) : node;
}

/** Has tree-sitter parse each skeleton once, and alone, so that no tree depends on what came before. */
export class Templates {
  readonly numbers: Uint16Array;
  private used = NO_NODES + 1;
  private readonly known = new Memo(REMEMBERED_SKELETONS, SKELETON_LENGTH);
  private readonly key = new Key();

  constructor(
    private readonly parser: GoParser,
    capacity = REMEMBERED_NUMBERS,
  ) {
    this.numbers = new Uint16Array(capacity);
  }

  /** Call it between chunks: it may forget every template. */
  makeRoom(): void {
    if (this.used < this.numbers.length * 0.9) return;
    this.known.clear();
    this.used = NO_NODES + 1;
  }

  /** Where the item's template starts in `numbers`. It has no nodes if the item does not parse on its own. */
  of(shape: Shape, item: Item, kind: ListKind): number {
    const key = this.key.clear();
    key.put(kind.id);
    let start = item.shift;
    for (const { opener, closer } of item.lists) {
      key.copy(shape.blanked, start, shape.lines[opener]!.codeEnd);
      key.put(NEWLINE);
      start = shape.lines[closer]!.codeStart;
    }
    key.copy(shape.blanked, start, shape.lines[item.last]!.codeEnd);
    let template = this.known.get(key);
    if (template === 0 && key.length <= MAX_SKELETON_LENGTH) {
      template = this.parse(key.text(1), item, kind);
      this.known.set(key, template);
    }
    return template || NO_NODES;
  }

  private parse(skeleton: string, { lists, isCase }: Item, kind: ListKind): number {
    const text = `${kind.opening}${skeleton}\n${kind.closing}`;
    const root = this.parser.parseValid(text);
    if (!root) return NO_NODES;
    repairTree(root);
    const shift = kind.opening.length;
    const holder = kind === FILE ? root : nodeAround(root, shift - 2, text.length - 2);
    const nodes = holder.children.filter(({ start }) => start >= shift);
    // A semicolon belongs to the list, and what follows a `case` on its line may go on below.
    if (holder.tokens.some(({ start }) => start >= shift)) return NO_NODES;
    if (isCase && (nodes.length > 1 || nodes[0]?.children.some(({ field }) => !field))) return NO_NODES;

    const closers = lists.map(({ closerOffset }) => ({ start: shift + closerOffset }));
    const kinds = new Map<GoNode, number>();
    for (const { start } of closers) {
      const node = nodeAround(holder, start - 2, start);
      const inner = LIST_KINDS.find(({ type }) => type === node.type);
      if (!inner || node.end !== start + 1) return NO_NODES;
      kinds.set(node, inner.id);
    }
    const start = this.used;
    this.numbers[this.used++] = nodes.length;
    for (const node of nodes) this.write(node, shift, closers, kinds);
    return this.used <= this.numbers.length ? start : NO_NODES;
  }

  private write(
    node: GoNode,
    shift: number,
    closers: readonly { start: number }[],
    kinds: ReadonlyMap<GoNode, number>,
  ): void {
    const { numbers, used: at } = this;
    this.used += Slot.Width;
    numbers[at + Slot.Type] = symbolOf(node.type);
    numbers[at + Slot.Field] = symbolOf(node.field);
    numbers[at + Slot.Start] = node.start - shift;
    numbers[at + Slot.ListsBeforeStart] = firstFrom(closers, node.start + 1);
    numbers[at + Slot.End] = node.end - shift;
    numbers[at + Slot.ListsBeforeEnd] = firstFrom(closers, node.end + 1);
    numbers[at + Slot.Children] = node.children.length;
    numbers[at + Slot.Tokens] = node.tokens.length;
    numbers[at + Slot.Kind] = kinds.get(node) ?? 0;
    for (const child of node.children) this.write(child, shift, closers, kinds);
    for (const token of node.tokens) this.write(token, shift, closers, kinds);
  }
}
