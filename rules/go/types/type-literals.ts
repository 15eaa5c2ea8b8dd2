/** Types that are written out: `[]T`, `map[K]V`, `func(…)`, `struct{…}` and the like. */
import type { GoNode } from "@/rules/go/node";
import { baseType, isTopLevel, parametersIn } from "@/rules/go/syntax";
import type { Evaluator } from "./evaluator";
import {
  type GoObject,
  type Interface,
  lazy,
  type Members,
  type Signature,
  type Struct,
  type Type,
  type TypeParameter,
  UNKNOWN,
} from "./type";

export function typeParametersOf(names: readonly GoNode[], go: Evaluator): TypeParameter[] {
  return names.flatMap((name) => {
    const { type } = go.declare(name);
    return type.kind === "typeParameter" ? [type] : [];
  });
}

export function typeParameterNames(declaration: GoNode): GoNode[] {
  return declaration.child("type_parameters")?.children.flatMap((each) => each.childrenIn("name")) ?? [];
}

/** Of a function, a method, a function literal or a function type. */
export function signatureIn(node: GoNode, go: Evaluator): Signature {
  const typesIn = (field: string): (() => Type[]) =>
    lazy(
      () =>
        parametersIn(node.child(field)).map(({ type, isVariadic }): Type =>
          isVariadic ? { kind: "slice", element: go.typeIn(type) } : go.typeIn(type),
        ),
      [],
    );
  const [parameters, results] = [typesIn("parameters"), typesIn("result")];
  return {
    kind: "function",
    typeParameters: typeParametersOf(typeParameterNames(node), go),
    get parameters() {
      return parameters();
    },
    get results() {
      return results();
    },
    isVariadic: node.child("parameters")?.children.at(-1)?.type === "variadic_parameter_declaration",
  };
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

function membersIn(literal: GoNode, names: readonly GoNode[], go: Evaluator): Members {
  const owner = ownerOf(literal);
  const record = (name: string): unknown => owner && go.source.membersOf(go.file.importPath, owner, name);
  return {
    get(wanted): GoObject | undefined {
      record(wanted);
      const name = names.find((each) => each.length === wanted.length && each.text === wanted);
      return name && go.declare(name);
    },
    all(): GoObject[] {
      record("*");
      return names.map((name) => go.declare(name));
    },
  };
}

/** Many chunks ask about the same struct, so its names are listed once. */
const structNames = new WeakMap<GoNode, { all: GoNode[]; embedded: GoNode[] }>();

function structIn(node: GoNode, go: Evaluator): Struct {
  let names = structNames.get(node);
  if (!names) {
    const fields = node.children[0]?.children ?? [];
    const embedded = fields.filter((field) => !field.child("name")).flatMap(fieldNames);
    structNames.set(node, (names = { all: fields.flatMap(fieldNames), embedded }));
  }
  return {
    kind: "struct",
    fields: membersIn(node, names.all, go),
    embedded: names.embedded.map((name) => go.declare(name)),
  };
}

function interfaceIn(node: GoNode, go: Evaluator): Interface {
  const names = node.children.flatMap((child) => (child.type === "method_elem" && child.child("name")) || []);
  const elements = node.children.filter((child) => child.type === "type_elem");
  const embedded = lazy(() => elements.map((element) => go.typeIn(element)), []);
  return {
    kind: "interface",
    methods: membersIn(node, names, go),
    get embedded() {
      return embedded();
    },
  };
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
    case "implicit_length_array_type": {
      const length = lazy(() => arrayLength(node, go), undefined);
      return {
        kind: "array",
        element: last(),
        get length() {
          return length();
        },
      };
    }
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
