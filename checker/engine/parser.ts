import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Language, Parser, Query, type Tree } from "web-tree-sitter";
import type { GoNode } from "@/rules/go/node";
import type { Capture } from "@/rules/go/view";
import { isBundled } from "./bundled";
import { Unreadable } from "./limits";
import { Shapes } from "./shapes";
import { capturesIn, misreadIndexes, withCalls, withNumbersAt } from "./syntax/queries";
import { type Syntax, TreeReader } from "./syntax/tree-reader";

export interface Parsed extends Syntax {
  /** The row of the first thing that tree-sitter could not read. */
  errorRow: number | undefined;
}

/** tree-sitter-go, giving plain trees. */
export class GoParser {
  readonly shapes = new Shapes(this);
  private readonly parser = new Parser();
  private readonly reader: TreeReader;
  private readonly queries = new Map<string, Query>();

  constructor(readonly language: Language) {
    this.parser.setLanguage(language);
    this.reader = new TreeReader(language);
  }

  /** Parses `parsed`, which is `text` with characters replaced, or added at `insertions`. */
  parse(text: string, parsed = text, insertions: readonly number[] = []): Parsed {
    return this.withTree(parsed, (tree) => ({
      ...this.reader.read(tree, text, parsed, insertions),
      errorRow: firstErrorRow(tree),
    }));
  }

  query(source: string, text: string): Capture[][] {
    const query = this.compile(source);
    const [matches, indexes] = this.withTree(text, (tree) => [
      capturesIn(tree, query),
      misreadIndexes(tree, text),
    ]);
    if (indexes.length === 0) return matches;
    // With a number for its index, `h[k](1)` is read as the call that it is. Predicates see the real text.
    const asCalls = this.withTree(withNumbersAt(indexes, text), (tree) => capturesIn(tree, query), text);
    return withCalls(matches, asCalls, indexes, source);
  }

  compile(source: string): Query {
    let query = this.queries.get(source);
    if (!query) this.queries.set(source, (query = new Query(this.language, source)));
    return query;
  }

  /** Undefined if the text has a syntax error. */
  parseValid(text: string): GoNode | undefined {
    try {
      return this.withTree(text, (tree) =>
        tree.rootNode.hasError ? undefined : this.reader.read(tree, text).root,
      );
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
  }

  /** The tree's nodes give their text from `shown`, which is as long as `text`. */
  private withTree<Result>(text: string, use: (tree: Tree) => Result, shown = text): Result {
    const tree = this.treeOf(text, shown);
    if (!tree) throw new Unreadable("does not parse", 0);
    try {
      return use(tree);
    } finally {
      tree.delete();
    }
  }

  private treeOf(text: string, shown: string): Tree | null {
    // Recovering from errors can take quadratic time. A count of steps, unlike a clock, is repeatable.
    let budget = 10_000 + text.length / 4;
    let source = text;
    const tree = this.parser.parse((offset) => source.slice(offset), null, {
      progressCallback: () => budget-- < 0,
    });
    source = shown;
    if (!tree) this.parser.reset();
    return tree;
  }
}

function firstErrorRow(tree: Tree): number | undefined {
  let node = tree.rootNode;
  if (!node.hasError) return undefined;
  for (;;) {
    const inner = node.children.find((child) => child.hasError);
    if (!inner) return node.startPosition.row;
    node = inner;
  }
}

let loading: Promise<GoParser> | undefined;
let loaded: GoParser | undefined;

/** The parser, for code that runs only after `loadParser` has finished. */
export const loadedParser = (): GoParser => loaded!;

export function loadParser(): Promise<GoParser> {
  return (loading ??= (async () => {
    await Parser.init();
    const grammar = isBundled
      ? fileURLToPath(new URL("./tree-sitter-go.wasm", import.meta.url))
      : createRequire(import.meta.url).resolve("tree-sitter-go/tree-sitter-go.wasm");
    return (loaded = new GoParser(await Language.load(grammar)));
  })());
}
