import type { Language, Tree } from "web-tree-sitter";
import { GoNode } from "../../../rules/go/node";
import { NODE_TYPES, TOKEN_TYPES } from "../../../rules/go/node-types";
import { MAX_SYNTAX_DEPTH, Unreadable } from "../limits";

export interface Syntax {
  root: GoNode;
  comments: readonly GoNode[];
}

/** The id of what the parser could not read. No rule asks for its type. */
const ERROR = 0xffff;

/** Object keys are interned, which makes comparing names a pointer check. */
const interned = (name: string): string => Object.keys({ [name]: 0 })[0]!;

/** Copies tree-sitter's trees into GoNodes. */
export class TreeReader {
  /** By the grammar's ids. Undefined for punctuation, and for lists that are merged into their parent. */
  private readonly kinds: ({ type: GoNode["type"]; isToken: boolean } | undefined)[];
  private readonly fields: (string | undefined)[];

  constructor(language: Language) {
    this.kinds = Array.from({ length: language.nodeTypeCount }, (_, id) => {
      const isToken = !language.nodeTypeIsNamed(id);
      const type = (isToken ? TOKEN_TYPES : NODE_TYPES).find((each) => each === language.nodeTypeForId(id));
      return type && { type, isToken };
    });
    this.fields = Array.from(language.fields, (name) => (name ? interned(name) : undefined));
  }

  /** `insertions` are the offsets of characters that the parsed text has and `text` has not. */
  read(tree: Tree, text: string, insertions: readonly number[]): Syntax {
    const source = { text };
    const comments: GoNode[] = [];
    const cursor = tree.walk();
    const inSource = (offset: number): number => {
      let shift = 0;
      while (shift < insertions.length && insertions[shift]! < offset) shift++;
      return offset - shift;
    };
    const nodeHere = (type: GoNode["type"], parent: GoNode | undefined): GoNode => {
      const field = parent && this.fields[cursor.currentFieldId];
      const [start, end] = [inSource(cursor.startIndex), inSource(cursor.endIndex)];
      return new GoNode(
        type,
        field,
        parent,
        source,
        start,
        end,
        cursor.startPosition.row,
        cursor.endPosition.row,
      );
    };
    const readChildren = (parent: GoNode, depth: number): void => {
      if (!cursor.gotoFirstChild()) return;
      if (depth > MAX_SYNTAX_DEPTH)
        throw new Unreadable(`nested more than ${MAX_SYNTAX_DEPTH} levels deep`, parent.row);
      do {
        const id = cursor.nodeTypeId;
        const kind = id === ERROR ? { type: "ERROR" as GoNode["type"], isToken: false } : this.kinds[id];
        if (!kind) readChildren(parent, depth);
        else if (kind.type === "comment") comments.push(nodeHere(kind.type, undefined));
        else {
          const node = nodeHere(kind.type, parent);
          if (!kind.isToken) {
            parent.adopt(node);
            readChildren(node, depth + 1);
          } else if (node.end > node.start) parent.adoptToken(node);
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
