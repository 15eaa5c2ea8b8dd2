import type { Language, Tree } from "web-tree-sitter";
import { GoNode } from "../../../rules/go/node";
import { NODE_TYPES, TOKEN_TYPES } from "../../../rules/go/node-types";
import { MAX_SYNTAX_DEPTH, Unreadable } from "../limits";
import { newlinesIn } from "./newlines";

export interface Syntax {
  root: GoNode;
  comments: readonly GoNode[];
}

/** The id of what the parser could not read. No rule asks for its type. */
const ERROR = 0xffff;

/** The named nodes that never have children. */
const LEAF = /(?:identifier|_content|^(?:int|float|imaginary|rune)_literal)$/;

interface Kind {
  /** Undefined for punctuation, and for lists that are merged into their parent. */
  type: GoNode["type"] | undefined;
  isToken: boolean;
  isLeaf: boolean;
}

const UNREAD: Kind = { type: "ERROR" as GoNode["type"], isToken: false, isLeaf: false };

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

/** Copies tree-sitter's trees into GoNodes. Each question to the cursor is slow, so it asks as few as it can. */
export class TreeReader {
  /** By the grammar's ids. */
  private readonly kinds: Kind[];
  private readonly fields: (string | undefined)[];

  constructor(language: Language) {
    this.kinds = Array.from({ length: language.nodeTypeCount }, (_, id) => {
      const isToken = !language.nodeTypeIsNamed(id);
      const name = language.nodeTypeForId(id);
      const type = (isToken ? TOKEN_TYPES : NODE_TYPES).find((each) => each === name);
      return { type, isToken, isLeaf: isToken || LEAF.test(type ?? "") };
    });
    this.fields = Array.from(language.fields, (name) => (name ? interned(name) : undefined));
  }

  /** `insertions` are the offsets of characters that the parsed text has and `text` has not. */
  read(tree: Tree, text: string, parsed = text, insertions: readonly number[] = []): Syntax {
    const source = { text };
    const comments: GoNode[] = [];
    const newlines = newlinesIn(parsed);
    const cursor = tree.walk();
    const isIntact = !tree.rootNode.hasError;
    const nodeHere = (type: GoNode["type"], parent: GoNode | undefined, isToken = false): GoNode => {
      const start = cursor.startIndex;
      const end = isToken && isIntact ? start + type.length : cursor.endIndex;
      return new GoNode(
        type,
        parent && this.fields[cursor.currentFieldId],
        parent,
        source,
        start - countBefore(insertions, start),
        end - countBefore(insertions, end),
        countBefore(newlines, start),
        countBefore(newlines, end),
      );
    };
    const readChildren = (parent: GoNode, depth: number): void => {
      if (!cursor.gotoFirstChild()) return;
      if (depth > MAX_SYNTAX_DEPTH)
        throw new Unreadable(`nested more than ${MAX_SYNTAX_DEPTH} levels deep`, parent.row);
      do {
        const id = cursor.nodeTypeId;
        const { type, isToken, isLeaf } = id === ERROR ? UNREAD : this.kinds[id]!;
        if (!type) {
          if (!isLeaf) readChildren(parent, depth);
        } else if (type === "comment") comments.push(nodeHere(type, undefined));
        else {
          const node = nodeHere(type, parent, isToken);
          if (!isToken) parent.adopt(node);
          else if (node.end > node.start) parent.adoptToken(node);
          if (!isLeaf) readChildren(node, depth + 1);
        }
      } while (cursor.gotoNextSibling());
      cursor.gotoParent();
    };
    try {
      const root = nodeHere("source_file", undefined);
      readChildren(root, 1);
      return { root, comments };
    } finally {
      cursor.delete();
    }
  }
}
