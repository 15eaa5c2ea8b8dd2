import type { Language, Tree, TreeCursor } from "web-tree-sitter";
import { GoNode, type SourceText } from "@/rules/go/node";
import { MAX_SYNTAX_DEPTH, Unreadable } from "@/checker/engine/limits";
import { IS_WORD } from "@/checker/engine/source/cuts";
import { type Kind, kindOf, UNREAD } from "./kinds";
import { newlinesIn } from "./newlines";

export interface Syntax {
  root: GoNode;
  comments: readonly GoNode[];
}

/** The id of what the parser could not read. No rule asks for its type. */
const ERROR = 0xffff;

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const IS_ASCII_WORD = IS_WORD.subarray(0, 128);

/** Object keys are interned, which makes comparing names a pointer check. */
const interned = (name: string): string => Object.keys({ [name]: 0 })[0]!;

/** How many of the sorted offsets lie before an offset. */
function countBefore(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle]! < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One walk of a tree. Each call to the cursor is slow, so positions are worked out from the text where possible. */
class Reading {
  readonly comments: GoNode[] = [];
  private readonly newlines: number[];
  /** The end of the last token. */
  private position = 0;

  constructor(
    private readonly grammar: TreeReader,
    private readonly cursor: TreeCursor,
    private readonly isIntact: boolean,
    private readonly source: SourceText,
    private readonly parsed: string,
    private readonly insertions: readonly number[],
  ) {
    this.newlines = newlinesIn(parsed);
  }

  readRoot(): GoNode {
    const root = this.nodeAt(this.cursor.startIndex, "source_file", undefined, undefined);
    this.readChildren(root, false, 1);
    this.endAt(this.cursor.endIndex, root);
    return root;
  }

  /** False if the node under the cursor has none. */
  private readChildren(parent: GoNode, hasFields: boolean, depth: number): boolean {
    const { cursor } = this;
    if (!cursor.gotoFirstChild()) return false;
    if (depth > MAX_SYNTAX_DEPTH)
      throw new Unreadable(`nested more than ${MAX_SYNTAX_DEPTH} levels deep`, parent.row);
    do this.readChild(parent, hasFields, depth);
    while (cursor.gotoNextSibling());
    return cursor.gotoParent();
  }

  private readChild(parent: GoNode, hasFields: boolean, depth: number): void {
    const id = this.cursor.nodeTypeId;
    const kind = id === ERROR ? UNREAD : this.grammar.kinds[id]!;
    const { type } = kind;
    if (!type && !kind.isLeaf) return void this.readChildren(parent, hasFields, depth);
    const start = this.startOf(kind);
    if (!type) return void (this.position = this.endOfLeaf(kind, start));
    const owner = type === "comment" ? undefined : parent;
    const mayHaveField = owner && (hasFields || !this.isIntact);
    const field = mayHaveField ? this.grammar.fields[this.cursor.currentFieldId] : undefined;
    const node = this.nodeAt(start, type, field, owner);
    if (kind.isLeaf) this.position = this.endOfLeaf(kind, start);
    else if (!this.readChildren(node, kind.hasFields, depth + 1) || kind.takesNewlines || !this.isIntact)
      this.position = this.cursor.endIndex;
    this.endAt(this.position, node);
    if (!owner) this.comments.push(node);
    else if (kind.spelling === undefined) parent.adopt(node);
    else if (node.end > node.start) parent.adoptToken(node);
  }

  private startOf({ isInString }: Kind): number {
    const { parsed } = this;
    let at = this.position;
    if (isInString && this.isIntact) return at;
    let code = parsed.charCodeAt(at);
    while (code === SPACE || code === NEWLINE || code === TAB) code = parsed.charCodeAt(++at);
    return this.isIntact && code > SPACE && code < 128 ? at : this.cursor.startIndex;
  }

  private endOfLeaf({ spelling, isName }: Kind, start: number): number {
    if (this.isIntact && spelling) return start + spelling.length;
    let end = start;
    if (this.isIntact && isName) while (IS_ASCII_WORD[this.parsed.charCodeAt(end)] === 1) end++;
    return end > start && this.parsed.charCodeAt(end) < 128 ? end : this.cursor.endIndex;
  }

  private nodeAt(
    start: number,
    type: GoNode["type"],
    field: string | undefined,
    parent: GoNode | undefined,
  ): GoNode {
    const row = countBefore(this.newlines, start);
    return new GoNode(
      type,
      field,
      parent,
      this.source,
      start - countBefore(this.insertions, start),
      0,
      row,
      0,
    );
  }

  private endAt(end: number, node: GoNode): void {
    node.end = end - countBefore(this.insertions, end);
    node.endRow = countBefore(this.newlines, end);
  }
}

/** Copies tree-sitter's trees into GoNodes. */
export class TreeReader {
  /** By the grammar's ids. */
  readonly kinds: Kind[];
  readonly fields: (string | undefined)[];

  constructor(language: Language) {
    this.kinds = Array.from({ length: language.nodeTypeCount }, (_, id) =>
      kindOf(language.nodeTypeForId(id) ?? "", language.nodeTypeIsNamed(id)),
    );
    this.fields = Array.from(language.fields, (name) => (name ? interned(name) : undefined));
  }

  /** `insertions` are the offsets of characters that the parsed text has and `text` has not. */
  read(tree: Tree, text: string, parsed = text, insertions: readonly number[] = []): Syntax {
    const { rootNode } = tree;
    const cursor = rootNode.walk();
    try {
      const reading = new Reading(this, cursor, !rootNode.hasError, { text }, parsed, insertions);
      return { root: reading.readRoot(), comments: reading.comments };
    } finally {
      cursor.delete();
    }
  }
}
