/**
 * Shapes are a shortcut around the parser and gofmt, which would otherwise take most of a sync's time.
 * This file is the only way in: the rest of the engine gets the same results without it.
 *
 * A chunk's shape is its text with names, numbers, strings and comments blanked: `log.Print("hi", 42)`
 * becomes `a.a("a", 1)`. The shape has the same syntax tree as the text, and few lines of Go have a shape
 * that has not been seen before. That is used twice:
 *
 * - Parsing. The shape is cut into items, such as statements and fields (`lists.ts`). tree-sitter parses
 *   each distinct item once (`templates.ts`), and the chunk's tree is built from copies (`assembly.ts`).
 * - Formatting. Items are grouped into passages that gofmt aligns independently (`passages.ts`). gofmt
 *   checks each distinct passage once (`proofs.ts`), and a chunk is formatted if all its passages are.
 *
 * Whatever is unusual, such as a syntax error or a name that is not ASCII, is left to the real tools.
 */
import type { GoNode } from "@/rules/go/node";
import type { GoParser } from "@/checker/engine/parser";
import type { ChunkSyntax } from "@/checker/engine/syntax/read-chunk";
import { assemble, type Assembled } from "./assembly";
import { FormatProofs } from "./proofs";
import { Templates } from "./templates";

// gofmt lays out a longer element as if it had several lines, and a shape does not show its length.
const MAX_PROVEN_LENGTH = 1_000_000;

const PLAIN_IMPORT = /^\t(?:(?:[a-z_]\w*|\.) )?"([\w./-]+)"$/i;

/** Whether a block comment's layout depends on its content: it starts a line of code, or is tall beside code. */
function affectsLayout({ source: { text }, start, end, row, endRow }: GoNode): boolean {
  if (text[start + 1] === "/") return false;
  let before = start - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  const startsLine = before < 0 || text[before] === "\n";
  return startsLine ? text[end] !== "\n" : endRow > row;
}

/** Whether a chunk is only a list of plain imports, in sorted groups with one blank line between them. */
function areTidyImports(text: string): boolean {
  const list = /^import \(\n([^]+)\n\)\n$/.exec(text)?.[1];
  const isSorted = (group: string): boolean => {
    const paths = group.split("\n").map((line) => PLAIN_IMPORT.exec(line)?.[1] ?? "");
    return paths.every((path, at) => path > (at > 0 ? paths[at - 1]! : ""));
  };
  return list?.split("\n\n").every(isSorted) ?? false;
}

/** Remembers the shapes that it has seen, in a bounded amount of memory. */
export class Shapes {
  private readonly templates: Templates;
  private proofs: FormatProofs | undefined;
  /** The chunk that was parsed last. Parsing reuses its arrays, so earlier ones cannot be looked at. */
  private latest: Assembled | undefined;

  constructor(parser: GoParser) {
    this.templates = new Templates(parser);
  }

  /** The tree that tree-sitter would give, or undefined if tree-sitter must parse the whole chunk. */
  parse(text: string): ChunkSyntax | undefined {
    const assembled = (this.latest = assemble(text, this.templates));
    if (!assembled) return undefined;
    const { root, comments, nodes, symbols } = assembled;
    const isSurelyFormatted = (): boolean => assembled === this.latest && this.isFormatted(assembled);
    return { root, comments, nodes, symbols, isSurelyFormatted };
  }

  private isFormatted({ root, comments, layout }: Assembled): boolean {
    const { text } = root.source;
    if (text.length > MAX_PROVEN_LENGTH || comments.some(affectsLayout)) return false;
    // gofmt sorts imports by their text, which a shape does not show.
    if (root.children.some(({ type }) => type === "package_clause" || type === "import_declaration"))
      return areTidyImports(text);
    return (this.proofs ??= new FormatProofs()).proves(layout);
  }
}
