import type { GoNode } from "@/rules/go/node";
import type { DeclaringFile, PackageSource } from "./source";
import type { Declared, GoObject, Members, Operand, Type, TypeQuestions } from "./type";

/** What the parts of the resolver can ask of the syntax tree that they work on. */
export interface Evaluator extends TypeQuestions {
  readonly file: DeclaringFile;
  /** The import path of the file's package. That of external tests ends in "_test". */
  readonly path: string;
  readonly source: PackageSource;
  /** The type that a node names; unknown if it is a value. */
  typeIn(node: GoNode | undefined): Type;
  /** The object that a name in this tree declares. */
  declare(name: GoNode): GoObject;
  describe(name: GoNode): Declared;
  /** The methods of one of the package's types. */
  methodsOf(type: string): Members;
  /** Evaluates a constant's expression, which later lines of its group repeat with another `iota`. */
  evaluateWithIota(node: GoNode, iota: number): Operand;
}
