/** Go's predeclared names. */
import { type Basic, type GoObject, type Interface, membersOf, type Named, type Type, UNKNOWN } from "./type";

export const basic = (name: string): Basic => ({ kind: "basic", name });

export const BOOL = basic("bool");
export const INT = basic("int");
export const STRING = basic("string");
export const UINTPTR = basic("uintptr");
export const BYTE: Basic = { kind: "basic", name: "uint8", alias: "byte" };
export const RUNE: Basic = { kind: "basic", name: "int32", alias: "rune" };
export const UNSAFE_POINTER = basic("unsafe.Pointer");
export const UNTYPED_BOOL = basic("untyped bool");
export const UNTYPED_INT = basic("untyped int");
export const UNTYPED_RUNE = basic("untyped rune");
export const UNTYPED_FLOAT = basic("untyped float");
export const UNTYPED_COMPLEX = basic("untyped complex");
export const UNTYPED_STRING = basic("untyped string");
export const UNTYPED_NIL = basic("untyped nil");

export const ANY: Interface = { kind: "interface", methods: membersOf([]), embedded: [] };

function predeclaredInterface(name: string, methods: GoObject[]): Named {
  return {
    kind: "named",
    id: name,
    name,
    packageName: "",
    typeParameters: [],
    typeArguments: [],
    underlying: { ...ANY, methods: membersOf(methods) },
    methods: membersOf([]),
  };
}

export const ERROR = predeclaredInterface("error", [
  {
    kind: "method",
    name: "Error",
    id: "error.Error",
    path: "",
    type: { kind: "function", typeParameters: [], parameters: [], results: [STRING], isVariadic: false },
  },
]);

const DEFAULT_TYPES = new Map<Type, Type>([
  [UNTYPED_BOOL, BOOL],
  [UNTYPED_INT, INT],
  [UNTYPED_RUNE, RUNE],
  [UNTYPED_FLOAT, basic("float64")],
  [UNTYPED_COMPLEX, basic("complex128")],
  [UNTYPED_STRING, STRING],
  [UNTYPED_NIL, UNKNOWN],
]);

/** The type that a variable gets from a value of this type. */
export function defaultType(type: Type): Type {
  return DEFAULT_TYPES.get(type) ?? type;
}

export function isUntyped(type: Type): boolean {
  return DEFAULT_TYPES.has(type);
}

const SIZED = "int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 float32 float64 complex64 complex128";
const FUNCTIONS =
  "append cap clear close complex copy delete imag len make max min new panic print println real recover";

const TYPES: [string, Type][] = [
  ...[BOOL, INT, STRING, UINTPTR, BYTE, RUNE, ...SIZED.split(" ").map(basic)].map((type): [string, Type] => [
    type.alias ?? type.name,
    type,
  ]),
  ["any", ANY],
  ["error", ERROR],
  ["comparable", predeclaredInterface("comparable", [])],
];

const PREDECLARED: GoObject[] = [
  ...TYPES.map(([name, type]): GoObject => ({ kind: "type", name, id: name, path: "", type })),
  ...FUNCTIONS.split(" ").map((name): GoObject => ({
    kind: "builtin",
    name,
    id: name,
    path: "",
    type: UNKNOWN,
  })),
  { kind: "const", name: "true", id: "true", path: "", type: UNTYPED_BOOL, value: true },
  { kind: "const", name: "false", id: "false", path: "", type: UNTYPED_BOOL, value: false },
  { kind: "builtin", name: "nil", id: "nil", path: "", type: UNTYPED_NIL },
];

export const UNIVERSE: ReadonlyMap<string, GoObject> = new Map(PREDECLARED.map((each) => [each.name, each]));

/** The compiler provides package unsafe, which has no declarations. */
export function unsafeObject(name: string): GoObject {
  const isType = name === "Pointer";
  const type = isType ? UNSAFE_POINTER : UNKNOWN;
  return { kind: isType ? "type" : "builtin", name, id: `unsafe.${name}`, path: "unsafe", type };
}
