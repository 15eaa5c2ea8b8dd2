import { GoNode, type SyntaxType } from "@/rules/go/node";
import { Scopes } from "@/rules/go/scope";
import { stringValue } from "@/rules/go/syntax";
import { Unreadable } from "@/checker/engine/limits";
import type { GoParser } from "@/checker/engine/parser";
import { readHeader } from "@/checker/engine/source/header";
import { readChunk } from "@/checker/engine/syntax/read-chunk";

export interface Import {
  spec: GoNode;
  path: string;
  /** Its alias, or else the names that its package may have. None for a blank import. */
  names: string[];
}

/** The names that an import spec, such as `"math/rand/v2"`, may bring in. */
function namesImportedBy(spec: string): string[] {
  return readHeader(Buffer.from(`package p\nimport ${spec}\n`))!.imports.map(([name]) => name);
}

/** A whole file. Rules see one chunk at a time, so a fix's effect on the rest of the file is checked with this. */
export class ParsedFile {
  readonly root: GoNode;
  readonly comments: readonly GoNode[];
  readonly imports: Import[];
  private readonly byType = new Map<string, GoNode[]>();
  private readonly scopes: Scopes;
  private qualifiers: Map<string, GoNode[]> | undefined;

  /** Throws Unreadable if the text is not Go. */
  constructor(
    parser: GoParser,
    readonly text: string,
  ) {
    const { root, comments, nodes } = readChunk(parser, text, true);
    this.root = root;
    this.comments = comments;
    for (const node of nodes) if (!this.byType.get(node.type)?.push(node)) this.byType.set(node.type, [node]);
    this.scopes = new Scopes((type) => this.byType.get(type) ?? []);
    this.imports = this.all("import_spec").map((spec) => ({
      spec,
      path: stringValue(spec.child("path")) ?? "",
      names: namesImportedBy(spec.text),
    }));
  }

  all(type: SyntaxType): readonly GoNode[] {
    return this.byType.get(type) ?? [];
  }

  /** The qualifiers, as in `name.Member`, that refer to an import. */
  usesOf({ names }: Pick<Import, "names">): GoNode[] {
    if (!this.qualifiers) {
      this.qualifiers = new Map();
      for (const selector of [...this.all("selector_expression"), ...this.all("qualified_type")]) {
        const name = selector.children[0]!;
        if (name.children.length > 0 || this.scopes.declarationOf(name)) continue;
        if (!this.qualifiers.get(name.text)?.push(name)) this.qualifiers.set(name.text, [name]);
      }
    }
    return names.flatMap((name) => this.qualifiers!.get(name) ?? []);
  }

  /** Whether a name written at this offset would refer to a parameter or a local variable. */
  isLocalAt(name: string, offset: number): boolean {
    const source = { text: this.text.slice(0, offset) + name };
    const written = new GoNode("identifier", undefined, undefined, source, offset, source.text.length, 0, 0);
    return this.scopes.declarationOf(written) !== undefined;
  }
}

/** Undefined if the text is not Go. */
export function parseFile(parser: GoParser, text: string): ParsedFile | undefined {
  try {
    return new ParsedFile(parser, text);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
