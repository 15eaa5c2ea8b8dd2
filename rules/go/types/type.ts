/** Go's types as plain values. Parts that need another declaration are getters, and are resolved when read. */
import type { GoNode } from "@/rules/go/node";

export type Type =
  | Unknown
  | Basic
  | Pointer
  | Slice
  | ArrayType
  | MapType
  | Channel
  | Signature
  | Struct
  | Interface
  | Union
  | Named
  | TypeParameter
  | Tuple;

/** What the resolver cannot tell. It never counts as a match, so it gives no site and no fix. */
export interface Unknown {
  readonly kind: "unknown";
  /** For a type of a dependency, such as "github.com/spf13/cobra.Command". */
  readonly id?: string;
}

export interface Basic {
  readonly kind: "basic";
  /** Such as "int", "untyped string" or "unsafe.Pointer". `byte` is "uint8", and `rune` is "int32". */
  readonly name: string;
  /** "byte" or "rune", where it was written so. */
  readonly alias?: string;
}

export interface Pointer {
  readonly kind: "pointer";
  readonly element: Type;
}

export interface Slice {
  readonly kind: "slice";
  readonly element: Type;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Type;
  readonly length: bigint | undefined;
}

export interface MapType {
  readonly kind: "map";
  readonly key: Type;
  readonly element: Type;
}

export interface Channel {
  readonly kind: "channel";
  readonly direction: "both" | "send" | "receive";
  readonly element: Type;
}

/** A function's type. A method's has no receiver. */
export interface Signature {
  readonly kind: "function";
  readonly typeParameters: readonly TypeParameter[];
  /** The last one of a variadic function is a slice. */
  readonly parameters: readonly Type[];
  readonly results: readonly Type[];
  readonly isVariadic: boolean;
}

/** A type's own fields or methods. Prefer `get`: a rule that reads `all` runs again whenever any of them changes. */
export interface Members {
  get(name: string): GoObject | undefined;
  all(): readonly GoObject[];
}

export interface Struct {
  readonly kind: "struct";
  readonly fields: Members;
  readonly embedded: readonly GoObject[];
}

export interface Interface {
  readonly kind: "interface";
  /** Without those of the embedded interfaces. */
  readonly methods: Members;
  readonly embedded: readonly Type[];
}

/** `~int | string` in a constraint. */
export interface Union {
  readonly kind: "union";
  readonly terms: readonly { type: Type; hasTilde: boolean }[];
}

/** A defined type. An alias is replaced by what it stands for. */
export interface Named {
  readonly kind: "named";
  /** Such as "net/http.Client" or "error". */
  readonly id: string;
  readonly name: string;
  /** The name of its package; "" if it is predeclared. */
  readonly packageName: string;
  /** Its declaration, if that is inside a function. */
  readonly local?: GoNode;
  readonly typeParameters: readonly TypeParameter[];
  readonly typeArguments: readonly Type[];
  readonly underlying: Type;
  /** Those declared with it or a pointer to it as the receiver. */
  readonly methods: Members;
}

export interface TypeParameter {
  readonly kind: "typeParameter";
  readonly name: string;
  readonly constraint: Type;
}

/** The results of a call that has none or several. */
export interface Tuple {
  readonly kind: "tuple";
  readonly types: readonly Type[];
}

/** An integer or a rune is a bigint, and a floating-point value is a number. */
export type Constant = bigint | number | string | boolean;

/** What an expression or a written type stands for. */
export interface Operand {
  readonly type: Type;
  /** It names a type, and is no value. */
  readonly isType?: boolean;
  readonly isConstant?: boolean;
  /** A constant's value, where it could be worked out. */
  readonly value?: Constant;
  /** What a name or a selector refers to. */
  readonly object?: GoObject;
}

/** Something that has a name: a variable, a constant, a type, a function, a field, a method or a package. */
export interface GoObject {
  /** A member of a dependency is "unknown". */
  readonly kind: "var" | "const" | "type" | "func" | "field" | "method" | "builtin" | "package" | "unknown";
  readonly name: string;
  /**
   * "os.Remove", "database/sql.DB.Query" or "len"; for a package, its path; "" for a local. A field or a
   * method goes by the type that declares it, or is ".Name" if that type has no name.
   */
  readonly id: string;
  /** The import path of the package that declares it; "" if it is predeclared. */
  readonly path: string;
  readonly type: Type;
  readonly value?: Constant;
  readonly isEmbedded?: boolean;
  readonly hasPointerReceiver?: boolean;
  /** The names that a method's receiver gives to its type's parameters. */
  readonly receiverParameters?: readonly TypeParameter[];
  readonly declaration?: Declared;
}

/** Where an object is declared. The syntax may be of another file, so never report at it. */
export interface Declared {
  /** Its name, within its declaration. Of the functions of other chunks, only those that take `...any` keep their bodies. */
  readonly name: GoNode;
  /** Answers questions about that syntax. */
  readonly types: TypeQuestions;
  /** Its doc comment's paragraph that starts with "Deprecated:". In the standard library: "Deprecated: since Go 1.16." */
  readonly deprecation: string | undefined;
  /** In the standard library, the version of Go that added it, such as "1.21", unless that is 1.0. */
  readonly since: string | undefined;
  /** Whether it is marked `//go:fix inline`. */
  readonly isInlined: boolean;
}

/** What a rule can ask about types. */
export interface TypeQuestions {
  /**
   * The type of an expression, of a written type, of a declared name or of a function's declaration.
   * A constant that has no type is "untyped", and so is a comparison.
   */
  typeOf(node: GoNode | undefined): Type;
  /** Like `typeOf`, and also whether it is a type or a constant, and the constant's value. */
  evaluate(node: GoNode | undefined): Operand;
  /** What a name, a selector or the key of a struct literal refers to, or what a name declares. */
  objectOf(node: GoNode | undefined): GoObject | undefined;
  /** The function, method, built-in, variable or type that a call names. */
  callee(call: GoNode | undefined): GoObject | undefined;
  /** The type of the function that a call runs, with type arguments filled in. */
  signatureOf(call: GoNode): Signature | undefined;
  /** The type that a value is assigned to, passed as, returned as, sent as or stored as in a literal. */
  expectedType(value: GoNode): Type;
  /** A member of any package, imported or not, as in `lookUp("io", "Closer")`. */
  lookUp(path: string, name: string): GoObject | undefined;
}

export const UNKNOWN: Unknown = { kind: "unknown" };
export const NOTHING_KNOWN: Operand = { type: UNKNOWN };

export function underlying(type: Type): Type {
  return type.kind === "named" ? type.underlying : type;
}

export function pointerTo(element: Type): Pointer {
  return { kind: "pointer", element };
}

/** `T` for `*T`, and any other type as it is. */
export function withoutPointer(type: Type): Type {
  return type.kind === "pointer" ? type.element : type;
}

/** The values of an expression: none, one or several. */
export function valuesOf(type: Type): readonly Type[] {
  return type.kind === "tuple" ? type.types : [type];
}

export function membersOf(objects: readonly GoObject[]): Members {
  return { get: (name) => objects.find((object) => object.name === name), all: () => objects };
}
