import type { Language, Tree } from "web-tree-sitter";
import { GoNode, type SourceText } from "../../../rules/go/node";
import { MAX_SYNTAX_DEPTH, Unreadable } from "../limits";

// A tree cursor crosses into wasm several times a node, which costs more than the parse itself.
// So this reads tree-sitter's structs (subtree.h, parser.h) straight from its memory. The versions
// are pinned, and a test compares the result with a cursor's.
const SUBTREE = {
  padding: 4,
  paddingRows: 8,
  size: 16,
  sizeRows: 20,
  childCount: 36,
  symbol: 40,
  flags: 44,
  production: 66,
};
const LANGUAGE = {
  productionCount: 28,
  aliasLength: 36,
  fieldSlices: 64,
  fieldEntries: 68,
  metadata: 72,
  aliases: 84,
};
const SUBTREE_BYTES = 8;
const ERROR_SYMBOL = 0xffff;

const enum Role {
  Hidden,
  Dropped,
  Named,
  Token,
  Comment,
}

const PUNCTUATION = new Set(["(", ")", "[", "]", "}", ",", ".", ":", '"', "`", "\n", "\0"]);

export interface Syntax {
  root: GoNode;
  comments: readonly GoNode[];
}

function addressOf(handle: Language | Tree): number {
  return (handle as unknown as [number])[0];
}

/** Copies parse trees out of the parser's memory as GoNodes. */
export class SubtreeReader {
  private readonly names: string[] = [];
  private readonly roles: Role[] = [];
  /** Both by production and child index. */
  private readonly fields: (string | undefined)[];
  private readonly aliases: Uint16Array;
  private readonly width: number;

  private words = new Uint32Array();
  private source: SourceText = { text: "" };
  private insertions: readonly number[] = [];
  private comments: GoNode[] = [];
  /** In bytes of UTF-16. */
  private offset = 0;
  private row = 0;

  constructor(
    private readonly memory: WebAssembly.Memory,
    language: Language,
  ) {
    const view = new DataView(memory.buffer);
    const word = (field: number): number => view.getUint32(addressOf(language) + field, true);
    for (let symbol = 0; symbol < language.nodeTypeCount; symbol++) {
      // Object keys are interned, which makes comparing types a pointer check.
      const [name = ""] = Object.keys({ [language.nodeTypeForId(symbol) ?? ""]: 0 });
      const metadata = word(LANGUAGE.metadata) + symbol * 3;
      this.names.push(name);
      this.roles.push(roleOf(name, view.getUint8(metadata) !== 0, view.getUint8(metadata + 1) !== 0));
    }
    const productions = word(LANGUAGE.productionCount);
    this.width = view.getUint16(addressOf(language) + LANGUAGE.aliasLength, true);
    this.aliases = new Uint16Array(memory.buffer, word(LANGUAGE.aliases), productions * this.width).slice();
    this.fields = Array.from({ length: productions * this.width }, () => undefined);
    for (let production = 0; production < productions; production++) {
      const slice = word(LANGUAGE.fieldSlices) + production * 4;
      for (let index = 0; index < view.getUint16(slice + 2, true); index++) {
        const entry = word(LANGUAGE.fieldEntries) + (view.getUint16(slice, true) + index) * 4;
        const isInherited = view.getUint8(entry + 3) !== 0;
        if (isInherited) continue;
        const [name] = Object.keys({ [language.fieldNameForId(view.getUint16(entry, true)) ?? ""]: 0 });
        this.fields[production * this.width + view.getUint8(entry + 2)] ??= name;
      }
    }
  }

  /** `insertions` are the offsets of characters that the parsed text has and `text` has not. */
  read(tree: Tree, text: string, insertions: readonly number[]): Syntax {
    if (this.words.buffer !== this.memory.buffer) this.words = new Uint32Array(this.memory.buffer);
    this.source = { text };
    this.insertions = insertions;
    this.comments = [];
    this.offset = 0;
    this.row = 0;
    const holder = new GoNode("source_file", undefined, undefined, this.source, 0, 0, 0, 0);
    this.subtree(addressOf(tree), 0, undefined, holder, 0);
    const root = holder.children[0]!;
    root.parent = undefined;
    return { root, comments: this.comments };
  }

  private subtree(
    address: number,
    alias: number,
    field: string | undefined,
    parent: GoNode,
    depth: number,
  ): void {
    const { words } = this;
    const head = words[address >>> 2]!;
    let symbol: number, start: number, row: number, end: number, endRow: number;
    let childCount = 0;
    if (head & 1) {
      // A small leaf is packed into the two words that would hold its pointer.
      const sizes = words[(address >>> 2) + 1]!;
      symbol = (head >>> 8) & 0xff;
      start = this.offset + ((sizes >>> 16) & 0xff);
      end = start + (sizes >>> 24);
      endRow = row = this.row + ((sizes >>> 8) & 0xf);
    } else {
      symbol = words[(head + SUBTREE.symbol) >>> 2]! & 0xffff;
      start = this.offset + words[(head + SUBTREE.padding) >>> 2]!;
      end = start + words[(head + SUBTREE.size) >>> 2]!;
      row = this.row + words[(head + SUBTREE.paddingRows) >>> 2]!;
      endRow = row + words[(head + SUBTREE.sizeRows) >>> 2]!;
      childCount = words[(head + SUBTREE.childCount) >>> 2]!;
    }
    if (alias !== 0) symbol = alias;
    const role = symbol === ERROR_SYMBOL ? Role.Named : (this.roles[symbol] ?? Role.Hidden);
    if (role === Role.Hidden) {
      if (childCount > 0) this.children(head, childCount, field, parent, depth);
    } else if (role !== Role.Dropped) {
      const type = (this.names[symbol] ?? "ERROR") as GoNode["type"];
      const node = new GoNode(
        type,
        field,
        role === Role.Comment ? undefined : parent,
        this.source,
        this.inSource(start),
        this.inSource(end),
        row,
        endRow,
      );
      if (role === Role.Named) parent.adopt(node);
      else if (role === Role.Comment) this.comments.push(node);
      else if (node.end > node.start) parent.adoptToken(node);
      if (childCount > 0) this.children(head, childCount, undefined, node, depth + 1);
    }
    this.offset = end;
    this.row = endRow;
  }

  private children(
    head: number,
    count: number,
    inherited: string | undefined,
    parent: GoNode,
    depth: number,
  ): void {
    if (depth > MAX_SYNTAX_DEPTH)
      throw new Unreadable(`nested more than ${MAX_SYNTAX_DEPTH} levels deep`, this.row);
    const { words } = this;
    const production = words[(head + SUBTREE.production) >>> 2]! >>> 16;
    let slot = production * this.width;
    for (let address = head - count * SUBTREE_BYTES; address < head; address += SUBTREE_BYTES) {
      const child = words[address >>> 2]!;
      const isExtra = child & 1 ? child & 8 : words[(child + SUBTREE.flags) >>> 2]! & 4;
      if (isExtra) this.subtree(address, 0, undefined, parent, depth);
      else if (production === 0) this.subtree(address, 0, inherited, parent, depth);
      else this.subtree(address, this.aliases[slot]!, this.fields[slot++] ?? inherited, parent, depth);
    }
  }

  private inSource(bytes: number): number {
    const offset = bytes >>> 1;
    let shift = 0;
    while (shift < this.insertions.length && this.insertions[shift]! < offset) shift++;
    return offset - shift;
  }
}

function roleOf(name: string, isVisible: boolean, isNamed: boolean): Role {
  if (!isVisible || name === "statement_list") return Role.Hidden;
  if (name === "comment") return Role.Comment;
  if (isNamed) return Role.Named;
  return PUNCTUATION.has(name) ? Role.Dropped : Role.Token;
}
