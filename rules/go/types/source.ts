/** Where the resolver gets the declarations of packages. Dependencies could be added behind the same interface. */
import type { GoNode } from "@/rules/go/node";
import type { Scopes } from "@/rules/go/scope";

export interface DeclaringFile {
  /** Its path in the repository. */
  readonly path: string;
  /** The import path of its folder. */
  readonly importPath: string;
  readonly packageName: string;
  readonly isTest: boolean;
  /** A build constraint made of its `//go:build` line and its name; "" if it is always built. */
  readonly constraint: string;
}

/** A syntax tree: a chunk's, or that of a single declaration. */
export interface Syntax {
  readonly root: GoNode;
  readonly comments: readonly GoNode[];
  readonly scopes: Scopes;
}

export interface DeclarationSyntax extends Syntax {
  /** The nodes of the names that it declares. */
  readonly names: ReadonlyMap<string, GoNode>;
}

export interface Declaration {
  /** A method's name is without its type. */
  readonly name: string;
  readonly file: DeclaringFile;
  /** Undefined if it does not parse. */
  readonly syntax: DeclarationSyntax | undefined;
}

export interface PackageClause {
  readonly name: string;
  /** Its doc comment's paragraph that starts with "Deprecated:". */
  readonly deprecation: string | undefined;
}

export interface PackageSource {
  /** Whether a path belongs to this source, even if no package has it now. */
  covers(path: string): boolean;
  /** Undefined if there is no such package. */
  clauseOf(path: string): PackageClause | undefined;
  /** Those of a name in all the files of a folder. A type's does not vouch for its members: ask `membersOf`. */
  declarationsOf(path: string, name: string): readonly Declaration[];
  /** A type's methods with this name, or all with "*". Asking also records a use of its fields with the name. */
  membersOf(path: string, type: string, name: string): readonly Declaration[];
  /** The constants whose line names a type, and those below them in their groups. */
  constantsOf(path: string, type: string): readonly Declaration[];
  /** The paths that a file imports under a name, by an alias or by convention. "." gives dot imports, "*" all without an alias. */
  importsOf(file: DeclaringFile, name: string): readonly string[];
  /** Whether a file of the folder that rules do not visit, such as a generated one, has this word. */
  isMentionedInUncheckedFile(path: string, word: string): boolean;
}

const DEPRECATION = /(?:^|\n\s*\n)\s*(Deprecated: [^]*?)(?:\n\s*\n|$)/;

/** The paragraph of a doc comment that starts with "Deprecated:", on one line. */
export function deprecationIn(doc: string | undefined): string | undefined {
  return doc && DEPRECATION.exec(doc)?.[1]!.replace(/\s+/g, " ").trim();
}
