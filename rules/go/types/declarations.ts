/** The object that a name declares, be it in a function or at the top of a file. */
import type { GoNode, SyntaxType } from "@/rules/go/node";
import { isTopLevel, receiverOf, receiverTypeParameters, unparenthesized } from "@/rules/go/syntax";
import { constant } from "./constants";
import type { Evaluator } from "./evaluator";
import { bind, coreType, substitute } from "./generics";
import { LazyNamed, LazyTypeParameter } from "./lazy";
import { isInteger, isString } from "./predicates";
import {
  type Constant,
  type Declared,
  type GoObject,
  membersOf,
  type Named,
  NOTHING_KNOWN,
  type Operand,
  pointerTo,
  type Type,
  type TypeParameter,
  underlying,
  UNKNOWN,
} from "./type";
import { ownerOf, signatureIn, typeParameterNames, typeParametersOf } from "./type-literals";
import { BOOL, defaultType, INT, RUNE } from "./universe";

/** What a name declares, by the type of the node that holds it. In any other node it is a field. */
const KINDS = new Map<SyntaxType, GoObject["kind"]>([
  ["function_declaration", "func"],
  ["method_declaration", "method"],
  ["method_elem", "method"],
  ["const_spec", "const"],
  ["type_spec", "type"],
  ["type_alias", "type"],
  ["type_parameter_declaration", "type"],
  ["type_elem", "type"],
  ["parameter_declaration", "var"],
  ["variadic_parameter_declaration", "var"],
  ["var_spec", "var"],
  ["expression_list", "var"],
]);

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
  const local = isTopLevel(spec) ? undefined : spec;
  return new LazyNamed(
    { id: `${go.path}.${name}`, name, packageName: go.file.packageName, local },
    typeParametersOf(typeParameterNames(spec), go),
    [],
    local ? membersOf([]) : go.methodsOf(name),
    () => underlying(go.typeIn(spec.child("type"))),
  );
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

function fieldType(field: GoNode, go: Evaluator): Type {
  const type = go.typeIn(field.child("type"));
  return !field.child("name") && field.token("*") ? pointerTo(type) : type;
}

/** Its type is resolved when it is first read. */
export class DeclaredObject implements GoObject {
  readonly kind: GoObject["kind"];
  readonly name: string;
  readonly path: string;
  /** The node that declares it. */
  private readonly holder: GoNode;
  private known: Operand | undefined = undefined;

  constructor(
    private readonly node: GoNode,
    private readonly go: Evaluator,
  ) {
    this.kind = KINDS.get(node.parent!.type) ?? "field";
    this.name = node.text;
    this.path = go.path;
    this.holder = this.kind === "field" ? node.closest("field_declaration")! : node.parent!;
  }

  get id(): string {
    const { kind, holder, path, name } = this;
    if (kind !== "field" && kind !== "method") return isTopLevel(holder) ? `${path}.${name}` : "";
    const owner =
      holder.type === "method_declaration"
        ? receiverOf(holder)?.typeName
        : ownerOf(kind === "field" ? holder.parent?.parent : holder.parent);
    return owner ? `${path}.${owner}.${name}` : `.${name}`;
  }

  get isEmbedded(): boolean | undefined {
    return this.kind === "field" ? !this.holder.child("name") : undefined;
  }

  get hasPointerReceiver(): boolean | undefined {
    return this.holder.type === "method_declaration" ? receiverOf(this.holder)?.isPointer : undefined;
  }

  get receiverParameters(): readonly TypeParameter[] {
    return typeParametersOf(receiverTypeParameters(this.holder), this.go);
  }

  get type(): Type {
    return this.operand.type;
  }

  get value(): Constant | undefined {
    return this.operand.value;
  }

  get declaration(): Declared {
    return this.go.describe(this.node);
  }

  private get operand(): Operand {
    if (this.known) return this.known;
    // A declaration that needs itself does not compile.
    this.known = NOTHING_KNOWN;
    const { kind, node, holder, go } = this;
    return (this.known = kind === "const" ? constantOperand(node, holder, go) : { type: this.resolveType() });
  }

  private resolveType(): Type {
    const { kind, name, node, holder, go } = this;
    if (kind === "var") return variableType(node, go);
    if (kind === "field") return fieldType(holder, go);
    if (kind !== "type") return signatureIn(holder, go);
    if (holder.type === "type_spec") return definedType(name, holder, go);
    if (holder.type === "type_alias") return go.typeIn(holder.child("type"));
    return new LazyTypeParameter(name, () => constraintOf(node, go));
  }
}
