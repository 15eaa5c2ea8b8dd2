import type { GoNode, SyntaxType } from "./node";
import type { PackageClause } from "./types/source";
import type { GoObject, Named, TypeQuestions } from "./types/type";

/** A name of an imported package, such as `Get` of `net/http`. */
export interface Member {
  path: string;
  name: string;
}

/** One capture of a tree-sitter query. */
export interface Capture {
  name: string;
  row: number;
  column: number;
  length: number;
}

export type Formatting =
  | { verdict: "formatted" }
  | { verdict: "unformatted"; row: number }
  /** gofmt cannot read it, as with a brace on its own line. */
  | { verdict: "rejected" };

/** The questions that a visitor can ask about its chunk. Answers are shared between rules. */
export interface GoView extends TypeQuestions {
  readonly packageName: string;
  readonly isTest: boolean;
  /** That of the file's folder. Outside a module it is "./" and the folder. */
  readonly importPath: string;
  /** The file's `//go:build` line, with the system and architecture in its name. "" if it is always built. */
  readonly buildConstraint: string;
  readonly root: GoNode;
  /** Every comment of the chunk, in order. */
  readonly comments: readonly GoNode[];

  /** The nodes of a type in source order, within a node or the whole chunk. It walks nothing. */
  all(type: SyntaxType, within?: GoNode): readonly GoNode[];
  /** The name that declares an identifier, if that is a parameter, a receiver or a local. */
  declarationOf(identifier: GoNode): GoNode | undefined;
  /** The identifiers that refer to a parameter, a receiver or a local, given its declared name. */
  usesOf(declaredName: GoNode): readonly GoNode[];
  /** Whether a node is this predeclared name, such as `nil` or `make`, and no local or declaration of the package hides it. */
  isBuiltin(node: GoNode | undefined, name: string): boolean;
  /** What `pkg.Name` means, as an expression or a type, through aliases and past shadowing locals. */
  member(node: GoNode | undefined): Member | undefined;
  /** Like `member`, and also true for a bare name that a dot import brings. */
  isMember(node: GoNode | undefined, path: string, names: string | readonly string[]): boolean;
  isCallTo(node: GoNode | undefined, path: string, names: string | readonly string[]): boolean;
  /** The name and deprecation of a package of the repository or the standard library; undefined for any other. */
  packageAt(path: string): PackageClause | undefined;
  /** The constants that are declared with a type, in its package or function. Some may be of unknown type. */
  constantsOf(type: Named): GoObject[];
  /** Whether a file of the folder that rules do not visit, such as a generated or excluded one, has this word. */
  isMentionedInUncheckedFile(word: string): boolean;
  /** Whether the chunk may use the package: a quick way out for a visitor. */
  mayUse(path: string): boolean;
  /** The comments directly above a node, directives included; none that trails another line. */
  commentsAbove(node: GoNode): readonly GoNode[];
  /** Its doc comment without markers and directives; undefined if nothing else is left. */
  docOf(node: GoNode): string | undefined;
  /** What gofmt makes of the chunk and of the blank lines after it. */
  formatting(): Formatting;
  /** The tree of other Go text, such as a pattern. It throws if that is not made of declarations. */
  parse(text: string): GoNode;
  /** The captures of each match of a tree-sitter query. */
  query(source: string): Capture[][];
}
