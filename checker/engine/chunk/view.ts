import { commentsAbove, firstFrom, proseOf } from "@/rules/go/comments";
import type { GoNode, SyntaxType } from "@/rules/go/node";
import { Scopes } from "@/rules/go/scope";
import { unparenthesized } from "@/rules/go/syntax";
import { identical } from "@/rules/go/types/relations";
import type { Resolver } from "@/rules/go/types/resolver";
import type { PackageClause } from "@/rules/go/types/source";
import type { GoObject, Named, Operand, Signature, Type, TypeQuestions } from "@/rules/go/types/type";
import type { Capture, Formatting, GoView, Member } from "@/rules/go/view";
import { ResolverWithImports } from "@/checker/engine/fixes/added-imports";
import type { GoParser } from "@/checker/engine/parser";
import { formattingOf } from "@/checker/engine/syntax/formatting";
import { type ChunkSyntax, parseChunk } from "@/checker/engine/syntax/read-chunk";
import { symbolOf, SYMBOLS } from "@/checker/engine/syntax/symbols";
import type { ChunkInput } from "./result";

const NONE: readonly GoNode[] = [];
const BARE_NAMES = ["identifier", "type_identifier", "nil", "true", "false", "iota"];

const COMMENT = symbolOf("comment");

function isAmong(name: string, names: string | readonly string[]): boolean {
  return typeof names === "string" ? name === names : names.includes(name);
}

export type ChunkReader = (parser: GoParser, text: string, isFirst: boolean) => ChunkSyntax;

/** Answers rules' questions about one chunk, working each out when it is first asked. */
export class ChunkView implements GoView {
  readonly packageName: string;
  readonly isTest: boolean;
  readonly root: GoNode;
  readonly comments: readonly GoNode[];
  protected readonly bySymbol = new Array<readonly GoNode[] | undefined>(SYMBOLS.length);
  private readonly imports = new Map<string, string>();
  private readonly paths = new Set<string>();
  private lazyScopes: Scopes | undefined = undefined;
  private lazyResolver: Resolver | undefined = undefined;
  private lazyTypes: TypeQuestions | undefined = undefined;

  constructor(
    private readonly parser: GoParser,
    private readonly input: ChunkInput,
    syntax: ChunkSyntax,
    private readonly knownFormatting: Formatting | undefined,
  ) {
    this.packageName = input.context.packageName;
    this.isTest = input.context.isTest;
    this.root = syntax.root;
    this.comments = syntax.comments;
    for (const [name, path] of input.context.imports) {
      this.imports.set(name, path);
      this.paths.add(path);
    }
    const { nodes, symbols } = syntax;
    const bySymbol = this.bySymbol as (GoNode[] | undefined)[];
    for (let at = 0; at < nodes.length; at++) {
      const alike = bySymbol[symbols[at]!];
      if (alike) alike.push(nodes[at]!);
      else bySymbol[symbols[at]!] = [nodes[at]!];
    }
    this.bySymbol[COMMENT] = syntax.comments;
  }

  private get scopes(): Scopes {
    return (this.lazyScopes ??= new Scopes((type) => this.all(type)));
  }

  get resolver(): Resolver {
    return (this.lazyResolver ??= this.input.resolver());
  }

  private get types(): TypeQuestions {
    return (this.lazyTypes ??= this.resolver.typesIn({
      root: this.root,
      comments: this.comments,
      scopes: this.scopes,
    }));
  }

  get importPath(): string {
    return this.resolver.asker.importPath;
  }

  get buildConstraint(): string {
    return this.resolver.asker.constraint;
  }

  typeOf(node: GoNode | undefined): Type {
    return this.types.typeOf(node);
  }

  evaluate(node: GoNode | undefined): Operand {
    return this.types.evaluate(node);
  }

  objectOf(node: GoNode | undefined): GoObject | undefined {
    return this.types.objectOf(node);
  }

  callee(call: GoNode | undefined): GoObject | undefined {
    return this.types.callee(call);
  }

  signatureOf(call: GoNode): Signature | undefined {
    return this.types.signatureOf(call);
  }

  expectedType(value: GoNode): Type {
    return this.types.expectedType(value);
  }

  lookUp(path: string, name: string): GoObject | undefined {
    return this.resolver.lookUp(path, name);
  }

  packageAt(path: string): PackageClause | undefined {
    return this.resolver.clauseOf(path);
  }

  constantsOf(type: Named): GoObject[] {
    if (!type.local) return this.resolver.constantsOf(type);
    return this.all("const_spec")
      .flatMap((spec) => spec.childrenIn("name").flatMap((name) => this.objectOf(name) ?? []))
      .filter((constant) => identical(constant.type, type));
  }

  isMentionedInUncheckedFile(word: string): boolean {
    return this.resolver.source.isMentionedInUncheckedFile(this.importPath, word);
  }

  all(type: SyntaxType, within?: GoNode): readonly GoNode[] {
    const nodes = this.bySymbol[symbolOf(type)];
    if (!nodes || !within) return nodes ?? NONE;
    let first = firstFrom(nodes, within.start);
    // Ancestors can start at the same offset, as the calls of `a().b().c()` do.
    while (first < nodes.length && nodes[first]!.start === within.start && nodes[first]!.end > within.end)
      first++;
    return nodes.slice(first, firstFrom(nodes, within.end));
  }

  declarationOf(identifier: GoNode): GoNode | undefined {
    return this.scopes.declarationOf(identifier);
  }

  usesOf(declaredName: GoNode): readonly GoNode[] {
    return this.scopes.usesOf(declaredName);
  }

  isBuiltin(node: GoNode | undefined, name: string): boolean {
    if (!node || node.end - node.start !== name.length || node.text !== name) return false;
    if (!BARE_NAMES.includes(node.type) || this.declarationOf(node)) return false;
    // The grammar takes nil, true, false and iota for keywords, and no package declares those.
    return !node.type.endsWith("identifier") || !this.resolver.declares(name);
  }

  member(node: GoNode | undefined): Member | undefined {
    const inner = node && unparenthesized(node);
    if (inner?.type !== "selector_expression" && inner?.type !== "qualified_type") return undefined;
    const [qualifier, name] = inner.children;
    if (!name || (qualifier?.type !== "identifier" && qualifier?.type !== "package_identifier"))
      return undefined;
    const path = this.imports.get(qualifier.text);
    return path === undefined || this.declarationOf(qualifier) ? undefined : { path, name: name.text };
  }

  isMember(node: GoNode | undefined, path: string, names: string | readonly string[]): boolean {
    if (!node || !this.mayUse(path)) return false;
    const inner = unparenthesized(node);
    if (inner.type === "identifier" || inner.type === "type_identifier") {
      if (!this.imports.has(".")) return false;
      const isDotImported = this.input.context.imports.some(([name, each]) => name === "." && each === path);
      return isDotImported && isAmong(inner.text, names) && !this.declarationOf(inner);
    }
    const name = inner.children[1];
    if (name?.children.length !== 0 || !isAmong(name.text, names)) return false;
    return this.member(inner)?.path === path;
  }

  isCallTo(node: GoNode | undefined, path: string, names: string | readonly string[]): boolean {
    return node?.type === "call_expression" && this.isMember(node.children[0], path, names);
  }

  mayUse(path: string): boolean {
    return this.paths.has(path);
  }

  commentsAbove(node: GoNode): readonly GoNode[] {
    return commentsAbove(node, this.comments);
  }

  docOf(node: GoNode): string | undefined {
    return proseOf(this.commentsAbove(node));
  }

  formatting(): Formatting {
    return this.knownFormatting ?? formattingOf(this.input);
  }

  parse(text: string): GoNode {
    return parseChunk(this.parser, text, false).root;
  }

  /** The chunk with another text, in a file that also has some imports, by name. Throws Unreadable. */
  edited(text: string, added: ReadonlyMap<string, string>, read: ChunkReader): ChunkView {
    const { context } = this.input;
    const input: ChunkInput = {
      text,
      context: { ...context, imports: [...context.imports, ...added] },
      resolver: () => (added.size > 0 ? new ResolverWithImports(this.resolver, added) : this.resolver),
    };
    return new ChunkView(this.parser, input, read(this.parser, text, context.isFirst), undefined);
  }

  query(source: string): Capture[][] {
    return this.parser.query(source, `${this.input.text}\n`);
  }
}
