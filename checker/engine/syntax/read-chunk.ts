import { formatCount } from "@/lib/format";
import type { GoNode } from "@/rules/go/node";
import { MAX_DECLARATION_TOKENS, Unreadable } from "@/checker/engine/limits";
import type { GoParser, Parsed } from "@/checker/engine/parser";
import { repairTree } from "./repair-tree";
import { gofmtChunk } from "./gofmt";
import { repair, STRINGS_AND_COMMENTS } from "./repair";
import type { Syntax } from "./tree-reader";
import { symbolOf } from "./symbols";

export interface ChunkSyntax extends Syntax {
  /** Every named node in source order. */
  nodes: GoNode[];
  /** The symbol of each one's type. */
  symbols: number[];
  /** A quick test that only a tree from shapes has. If it gives false, gofmt must decide. */
  isSurelyFormatted?: () => boolean;
}

const TOP_LEVEL = /^(?:package_clause|(?:import|const|var|type|function|method)_declaration)$/;

const TOKEN = new RegExp(`${STRINGS_AND_COMMENTS.source}|\\w+|\\S`, "g");

function refuseIfTooLong(text: string): void {
  if (text.length <= MAX_DECLARATION_TOKENS) return;
  const tokens = text.matchAll(TOKEN);
  for (let count = 0; count <= MAX_DECLARATION_TOKENS; count++) if (tokens.next().done) return;
  throw new Unreadable(`has a declaration of more than ${formatCount(MAX_DECLARATION_TOKENS)} tokens`, 0);
}

/** The tree of a chunk, repaired where the grammar misreads valid Go. Throws Unreadable on invalid Go. */
export function readChunk(parser: GoParser, text: string, isFirst: boolean): ChunkSyntax {
  refuseIfTooLong(text);
  const assembled = parser.shapes.parse(text);
  return assembled && !strayStatement(assembled.root) ? assembled : parseChunk(parser, text, isFirst);
}

/** Like `readChunk`, but without shapes: tree-sitter parses the whole chunk. */
export function parseChunk(parser: GoParser, text: string, isFirst: boolean): ChunkSyntax {
  refuseIfTooLong(text);
  const ending = text.endsWith("\n") ? "" : "\n";
  let parsed = parser.parse(text, text + ending);
  if (faultRow(parsed) !== undefined) {
    const repaired = repair(text, (probe) => parser.parse(probe).errorRow === undefined);
    parsed = parser.parse(text, repaired.text + ending, repaired.insertions);
    const row = faultRow(parsed);
    // gofmt decides whether it is valid Go. If it is, rules get the tree that tree-sitter recovered.
    if (row !== undefined && !/changed$/.test(gofmtChunk(repaired.forGofmt, isFirst).outcome)) {
      throw new Unreadable("does not parse", row);
    }
    if (repaired.asFunctions) {
      graftTypeParameters(
        parsed.root,
        parser.parse(text, repaired.asFunctions + ending, repaired.insertions).root,
      );
    }
  }
  repairTree(parsed.root);
  const nodes: GoNode[] = [];
  parsed.root.walk((node) => nodes.push(node));
  const symbols = nodes.map(({ type }) => symbolOf(type));
  return { root: parsed.root, comments: parsed.comments, nodes, symbols };
}

/** The grammar also allows statements outside functions. */
function strayStatement(root: GoNode): GoNode | undefined {
  return root.children.find((child) => !TOP_LEVEL.test(child.type));
}

function faultRow({ root, errorRow }: Parsed): number | undefined {
  return errorRow ?? strayStatement(root)?.row;
}

function graftTypeParameters(root: GoNode, asFunctions: GoNode): void {
  for (const method of root.children) {
    const list = asFunctions.children.find((other) => other.start === method.start)?.child("type_parameters");
    if (method.type !== "method_declaration" || !list) continue;
    list.parent = method;
    method.children = [...method.children, list].sort((a, b) => a.start - b.start);
  }
}
