import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Language, Parser, Query, type Tree } from "web-tree-sitter";
import type { Capture } from "../../rules/go/view";
import { Unreadable } from "./limits";
import { Recent } from "./recent";
import { editsBetween } from "./syntax/edits";
import { SubtreeReader, type Syntax } from "./syntax/subtrees";
import { isBundled } from "./version";

// The sizes that web-tree-sitter would choose, in pages of 64 KB.
const MEMORY = { initial: 512, maximum: 32768 };
// A tree takes some 30 bytes for each character.
const REMEMBERED_CHARACTERS = 3_000_000;

export interface Parsed extends Syntax {
  /** The row of the first thing that tree-sitter could not read. */
  errorRow: number | undefined;
}

/** tree-sitter-go, giving plain trees. */
export class GoParser {
  private readonly parser = new Parser();
  private readonly reader: SubtreeReader;
  private readonly queries = new Map<string, Query>();
  private readonly earlier = new Recent<{ text: string; tree: Tree }>(REMEMBERED_CHARACTERS, ({ tree }) =>
    tree.delete(),
  );

  constructor(
    readonly language: Language,
    memory: WebAssembly.Memory,
  ) {
    this.parser.setLanguage(language);
    this.reader = new SubtreeReader(memory, language);
  }

  /** Parses `parsed`, which is `text` with characters replaced, or added at `insertions`. */
  parse(text: string, parsed = text, insertions: readonly number[] = []): Parsed {
    return this.withTree(parsed, (tree) => ({
      ...this.reader.read(tree, text, insertions),
      errorRow: firstErrorRow(tree),
    }));
  }

  query(source: string, text: string): Capture[][] {
    const query = this.compile(source);
    return this.withTree(text, (tree) =>
      query
        .matches(tree.rootNode)
        .map((match) => match.captures.map(({ name, node }) => ({ name, ...node.startPosition }))),
    );
  }

  compile(source: string): Query {
    let query = this.queries.get(source);
    if (!query) this.queries.set(source, (query = new Query(this.language, source)));
    return query;
  }

  /** Parses a new version of a long declaration, reusing the tree of the last one under that name. */
  reparse(lineage: string, text: string): Parsed {
    const earlier = this.earlier.take(lineage);
    const edits = earlier && editsBetween(earlier.text, text);
    for (const edit of edits ?? []) earlier?.tree.edit(edit);
    const tree = this.treeOf(text, edits && earlier?.tree);
    earlier?.tree.delete();
    // How errors are recovered from depends on the tree reused.
    if (!tree || tree.rootNode.hasError) {
      tree?.delete();
      return this.parse(text);
    }
    try {
      return { ...this.reader.read(tree, text, []), errorRow: undefined };
    } finally {
      this.earlier.set(lineage, { text, tree }, text.length);
    }
  }

  withTree<Result>(text: string, use: (tree: Tree) => Result): Result {
    const tree = this.treeOf(text);
    if (!tree) throw new Unreadable("does not parse", 0);
    try {
      return use(tree);
    } finally {
      tree.delete();
    }
  }

  private treeOf(text: string, edited?: Tree): Tree | null {
    // Recovering from errors can take quadratic time. A count of steps, unlike a clock, is repeatable.
    let budget = 10_000 + text.length / 4;
    const tree = this.parser.parse(text, edited, { progressCallback: () => budget-- < 0 });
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

export function loadParser(): Promise<GoParser> {
  return (loading ??= (async () => {
    const wasmMemory = new WebAssembly.Memory(MEMORY);
    await Parser.init({ wasmMemory });
    const grammar = isBundled
      ? fileURLToPath(new URL("./tree-sitter-go.wasm", import.meta.url))
      : createRequire(import.meta.url).resolve("tree-sitter-go/tree-sitter-go.wasm");
    return new GoParser(await Language.load(grammar), wasmMemory);
  })());
}
