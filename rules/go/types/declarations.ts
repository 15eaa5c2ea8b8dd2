/** The object that a name declares, be it in a function or at the top of a file. */
import type { GoNode } from "@/rules/go/node";
import { isTopLevel, receiverOf, receiverTypeParameters, unparenthesized } from "@/rules/go/syntax";
import { constant } from "./constants";
import type { Evaluator } from "./evaluator";
import { bind, coreType, receiverParameters, substitute } from "./generics";
import { isInteger, isString } from "./predicates";
import {
  type Constant,
  type Declared,
  type GoObject,
  lazy,
  membersOf,
  type Named,
  NOTHING_KNOWN,
  type Operand,
  pointerTo,
  type Type,
  underlying,
  UNKNOWN,
} from "./type";
import { ownerOf, signatureIn, typeParameterNames, typeParametersOf } from "./type-literals";
import { BOOL, defaultType, INT, RUNE } from "./universe";

class DeclaredObject implements GoObject {
  readonly name: string;
  readonly path: string;
  isEmbedded: boolean | undefined = undefined;
  hasPointerReceiver: boolean | undefined = undefined;
  private readonly operand: () => Operand;

  constructor(
    readonly kind: GoObject["kind"],
    readonly id: string,
    private readonly node: GoNode,
    private readonly go: Evaluator,
    resolve: () => Operand,
  ) {
    this.name = node.text;
    this.path = go.path;
    this.operand = lazy(resolve, NOTHING_KNOWN);
  }

  get type(): Type {
    return this.operand().type;
  }

  get value(): Constant | undefined {
    return this.operand().value;
  }

  get declaration(): Declared {
    return this.go.describe(this.node);
  }
}

/** The type that the variable at `index` gets from the right side of its declaration. */
function assignedType(index: number, count: number, values: readonly GoNode[], go: Evaluator): Type {
  if (count === values.length) return defaultType(go.typeOf(values[index]));
  const [only] = values;
  if (!only || values.length > 1) return UNKNOWN;
  const type = go.typeOf(only);
  // With two variables, an index, a receive or a type assertion also says whether it worked.
  if (unparenthesized(only).type !== "call_expression") return index === 0 ? type : BOOL;
  return (type.kind === "tuple" && type.types[index]) || UNKNOWN;
}

/** The types of the variables of `for key, value := range …`. */
function rangeTypes(ranged: Type): readonly Type[] {
  const outer = coreType(ranged);
  const type = outer.kind === "pointer" ? underlying(outer.element) : outer;
  if (type.kind === "slice" || type.kind === "array") return [INT, type.element];
  if (type.kind === "map") return [type.key, type.element];
  if (type.kind === "channel") return [type.element];
  if (type.kind !== "function")
    return isString(type) ? [INT, RUNE] : isInteger(type) ? [defaultType(ranged)] : [];
  const yields = coreType(type.parameters[0] ?? UNKNOWN);
  return yields.kind === "function" ? yields.parameters : [];
}

function variableType(name: GoNode, go: Evaluator): Type {
  const list = name.parent!;
  if (list.type !== "expression_list") {
    const written = list.child("type");
    if (list.type === "variadic_parameter_declaration") return { kind: "slice", element: go.typeIn(written) };
    if (written) return go.typeIn(written);
    const names = list.childrenIn("name");
    return assignedType(names.indexOf(name), names.length, list.child("value")?.children ?? [], go);
  }
  const statement = list.parent!;
  if (statement.type === "type_switch_statement") return go.typeOf(statement.child("value"));
  const index = list.children.indexOf(name);
  const right = statement.child("right");
  if (statement.type === "range_clause") return rangeTypes(go.typeOf(right))[index] ?? UNKNOWN;
  const values = right?.type === "expression_list" ? right.children : right ? [right] : [];
  return assignedType(index, list.children.length, values, go);
}

function constantOperand(name: GoNode, spec: GoNode, go: Evaluator): Operand {
  const specs = spec.parent!.children;
  const iota = specs.indexOf(spec);
  // A line with no value repeats the last line that has one.
  let model = iota;
  while (model > 0 && !specs[model]!.child("value")) model--;
  const expression = specs[model]!.child("value")?.children[spec.childrenIn("name").indexOf(name)];
  if (!expression) return NOTHING_KNOWN;
  const { type, value } = go.evaluateWithIota(expression, iota);
  const written = specs[model]!.child("type");
  return constant(written ? go.typeIn(written) : type, value);
}

function definedType(name: string, spec: GoNode, go: Evaluator): Named {
  const inner = lazy(() => underlying(go.typeIn(spec.child("type"))), UNKNOWN);
  const local = isTopLevel(spec) ? undefined : spec;
  return {
    kind: "named",
    id: `${go.path}.${name}`,
    name,
    packageName: go.file.packageName,
    local,
    typeParameters: typeParametersOf(typeParameterNames(spec), go),
    typeArguments: [],
    get underlying() {
      return inner();
    },
    methods: local ? membersOf([]) : go.methodsOf(name),
  };
}

/** A receiver's type parameter has the constraint that its type gives it. */
function constraintOf(name: GoNode, go: Evaluator): Type {
  if (name.parent?.type === "type_parameter_declaration") return go.typeIn(name.parent.child("type"));
  const names = receiverTypeParameters(name.closest("method_declaration")!);
  const owner = go.typeIn(name.closest("generic_type")?.children[0]);
  const parameters = owner.kind === "named" ? owner.typeParameters : [];
  const constraint = parameters[names.indexOf(name)]?.constraint ?? UNKNOWN;
  return substitute(constraint, bind(parameters, typeParametersOf(names, go)));
}

function typeParameter(name: GoNode, go: Evaluator): Type {
  const constraint = lazy(() => constraintOf(name, go), UNKNOWN);
  return {
    kind: "typeParameter",
    name: name.text,
    get constraint() {
      return constraint();
    },
  };
}

export function declaredObject(name: GoNode, go: Evaluator): GoObject {
  const parent = name.parent!;
  const typed = (kind: GoObject["kind"], id: string, resolve: () => Type): DeclaredObject =>
    new DeclaredObject(kind, id, name, go, () => ({ type: resolve() }));
  const memberId = (owner: string | undefined): string =>
    `${owner ? `${go.path}.${owner}` : ""}.${name.text}`;
  const id = isTopLevel(parent) ? `${go.path}.${name.text}` : "";
  switch (parent.type) {
    case "function_declaration":
      return typed("func", id, () => signatureIn(parent, go));
    case "method_declaration": {
      const receiver = receiverOf(parent);
      const method = typed("method", memberId(receiver?.typeName), () => signatureIn(parent, go));
      method.hasPointerReceiver = receiver?.isPointer;
      const parameters = receiverTypeParameters(parent);
      if (parameters.length > 0) receiverParameters.set(method, typeParametersOf(parameters, go));
      return method;
    }
    case "method_elem":
      return typed("method", memberId(ownerOf(parent.parent)), () => signatureIn(parent, go));
    case "const_spec":
      return new DeclaredObject("const", id, name, go, () => constantOperand(name, parent, go));
    case "type_spec":
      return typed("type", id, () => definedType(name.text, parent, go));
    case "type_alias":
      return typed("type", id, () => go.typeIn(parent.child("type")));
    case "type_parameter_declaration":
    case "type_elem":
      return typed("type", "", () => typeParameter(name, go));
    case "parameter_declaration":
    case "variadic_parameter_declaration":
    case "var_spec":
    case "expression_list":
      return typed("var", id, () => variableType(name, go));
    default: {
      const field = name.closest("field_declaration")!;
      const type = field.child("type");
      const isEmbedded = !field.child("name");
      const object = typed("field", memberId(ownerOf(field.parent?.parent)), () =>
        isEmbedded && field.token("*") ? pointerTo(go.typeIn(type)) : go.typeIn(type),
      );
      object.isEmbedded = isEmbedded;
      return object;
    }
  }
}
