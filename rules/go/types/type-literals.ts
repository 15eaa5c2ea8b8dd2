/** Types that are written out: `[]T`, `map[K]V`, `func(…)`, `struct{…}` and the like. */
import type { GoNode } from "@/rules/go/node";
import { baseType, isTopLevel, parametersIn } from "@/rules/go/syntax";
import type { Evaluator } from "./evaluator";
import { LazyArray, LazyInterface, LazySignature } from "./lazy";
import {
  type GoObject,
  type Interface,
  type Members,
  type Signature,
  type Struct,
  type Type,
  type TypeParameter,
  UNKNOWN,
} from "./type";

export function typeParametersOf(names: readonly GoNode[], go: Evaluator): TypeParameter[] {
  return names.map((name) => go.declare(name).type).filter((type) => type.kind === "typeParameter");
}

export function typeParameterNames(declaration: GoNode): GoNode[] {
  return declaration.child("type_parameters")?.children.flatMap((each) => each.childrenIn("name")) ?? [];
}

function typesIn(list: GoNode | undefined, go: Evaluator): Type[] {
  return parametersIn(list).map(({ type, isVariadic }): Type =>
    isVariadic ? { kind: "slice", element: go.typeIn(type) } : go.typeIn(type),
  );
}

/** Of a function, a method, a function literal or a function type. */
export function signatureIn(node: GoNode, go: Evaluator): Signature {
  const parameters = node.child("parameters");
  return new LazySignature(
    typeParametersOf(typeParameterNames(node), go),
    parameters?.children.at(-1)?.type === "variadic_parameter_declaration",
    () => typesIn(parameters, go),
    () => typesIn(node.child("result"), go),
  );
}

/** The name of the package's type that a struct or an interface defines, if it does. */
export function ownerOf(literal: GoNode | undefined): string | undefined {
  const spec = literal?.parent;
  return (spec?.type === "type_spec" || spec?.type === "type_alias") && isTopLevel(spec)
    ? spec.child("name")?.text
    : undefined;
}

/** The nodes that name the fields of a declaration. An embedded field is named by its type. */
function fieldNames(field: GoNode): GoNode[] {
  const names = field.childrenIn("name");
  const type = field.child("type");
  if (names.length > 0 || !type) return names;
  const base = baseType(type);
  return [base.type === "qualified_type" ? base.children[1]! : base];
}

/** The parts of a struct or an interface. */
interface Outline {
  owner: string | undefined;
  names: GoNode[];
  byName: Map<string, GoNode>;
  /** The names of embedded fields, or an interface's elements that are not methods. */
  embedded: GoNode[];
}

/** Many chunks ask about the same type, so its parts are listed once. */
const outlines = new WeakMap<GoNode, Outline>();

function outlineOf(literal: GoNode): Outline {
  let outline = outlines.get(literal);
  if (outline) return outline;
  const isStruct = literal.type === "struct_type";
  const parts = (isStruct ? literal.children[0] : literal)?.children ?? [];
  const unnamed = parts.filter((part) => !part.child("name"));
  const names = parts.flatMap((part) => (isStruct ? fieldNames(part) : (part.child("name") ?? [])));
  outline = {
    owner: ownerOf(literal),
    names,
    byName: new Map(names.toReversed().map((name) => [name.text, name])),
    embedded: isStruct ? unnamed.flatMap(fieldNames) : unnamed.filter(({ type }) => type === "type_elem"),
  };
  outlines.set(literal, outline);
  return outline;
}

class WrittenMembers implements Members {
  constructor(
    private readonly outline: Outline,
    private readonly go: Evaluator,
  ) {}

  get(wanted: string): GoObject | undefined {
    this.record(wanted);
    const name = this.outline.byName.get(wanted);
    return name && this.go.declare(name);
  }

  all(): GoObject[] {
    this.record("*");
    return this.outline.names.map((name) => this.go.declare(name));
  }

  private record(name: string): void {
    const { outline, go } = this;
    if (outline.owner) go.source.membersOf(go.file.importPath, outline.owner, name);
  }
}

function structIn(node: GoNode, go: Evaluator): Struct {
  const outline = outlineOf(node);
  return {
    kind: "struct",
    fields: new WrittenMembers(outline, go),
    embedded: outline.embedded.map((name) => go.declare(name)),
  };
}

function interfaceIn(node: GoNode, go: Evaluator): Interface {
  const outline = outlineOf(node);
  return new LazyInterface(new WrittenMembers(outline, go), () =>
    outline.embedded.map((element) => go.typeIn(element)),
  );
}

/** The length of `[...]T{…}`: one more than its highest index. */
function impliedLength(literal: GoNode | undefined, go: Evaluator): bigint | undefined {
  let [next, length] = [0n, 0n];
  for (const element of literal?.child("body")?.children ?? []) {
    const index = element.type === "keyed_element" ? go.evaluate(element.children[0]).value : next;
    if (typeof index !== "bigint") return undefined;
    next = index + 1n;
    if (next > length) length = next;
  }
  return length;
}

function arrayLength(node: GoNode, go: Evaluator): bigint | undefined {
  if (node.type === "implicit_length_array_type") return impliedLength(node.parent, go);
  const { value } = go.evaluate(node.child("length"));
  if (typeof value === "number" && Number.isInteger(value)) return BigInt(value);
  return typeof value === "bigint" ? value : undefined;
}

/** Undefined for a node that is no type literal. */
export function typeLiteral(node: GoNode, go: Evaluator): Type | undefined {
  const last = (): Type => go.typeIn(node.children.at(-1));
  switch (node.type) {
    case "pointer_type":
      return { kind: "pointer", element: last() };
    case "slice_type":
      return { kind: "slice", element: last() };
    case "array_type":
    case "implicit_length_array_type":
      return new LazyArray(last(), () => arrayLength(node, go));
    case "map_type":
      return { kind: "map", key: go.typeIn(node.children[0]), element: last() };
    case "channel_type": {
      const arrow = node.token("<-");
      const direction = !arrow ? "both" : arrow.start === node.start ? "receive" : "send";
      return { kind: "channel", direction, element: last() };
    }
    case "function_type":
      return signatureIn(node, go);
    case "struct_type":
      return structIn(node, go);
    case "interface_type":
      return interfaceIn(node, go);
    case "negated_type":
      return { kind: "union", terms: [{ type: last(), hasTilde: true }] };
    case "type_elem":
    case "type_constraint":
      if (node.children.length === 0) return UNKNOWN;
      return {
        kind: "union",
        terms: node.children.map((term) => ({ type: go.typeIn(term), hasTilde: false })),
      };
    default:
      return undefined;
  }
}
