/** The types within one syntax tree. Each node is evaluated when it is first asked about. */
import type { GoNode } from "@/rules/go/node";
import { isBlank } from "@/rules/go/syntax";
import { calledOperand, callOperand, convertedOperand, signatureOfCall } from "./calls";
import { constant, literalOperand } from "./constants";
import { DeclaredObject } from "./declarations";
import { Description } from "./description";
import type { Evaluator } from "./evaluator";
import { expectedTypeOf, fieldOfKey } from "./expected-type";
import { selectMember } from "./members";
import { binaryOperand, indexOperand, slicedType, unaryOperand } from "./operators";
import type { DeclaringFile, PackageSource, Syntax } from "./source";
import {
  type Declared,
  type GoObject,
  type Members,
  NOTHING_KNOWN,
  type Operand,
  type Signature,
  type Type,
  underlying,
  UNKNOWN,
  withoutPointer,
} from "./type";
import { signatureIn, typeLiteral } from "./type-literals";
import { UNTYPED_INT } from "./universe";

/** The names that a tree does not declare itself. */
export interface PackageNames {
  readonly source: PackageSource;
  /** What a name means in a file, where no local hides it. */
  resolve(name: string, file: DeclaringFile): GoObject | undefined;
  lookUp(path: string, name: string): GoObject | undefined;
  methodsOf(file: DeclaringFile, type: string): Members;
}

const DECLARING_MEMBERS = ["method_declaration", "method_elem", "field_declaration", "function_declaration"];

function operandOf(object: GoObject | undefined): Operand {
  if (!object) return NOTHING_KNOWN;
  const isConstant = object.kind === "const";
  return {
    type: object.type,
    isType: object.kind === "type",
    isConstant,
    value: isConstant ? object.value : undefined,
    object,
  };
}

export class TreeTypes implements Evaluator {
  readonly path: string;
  readonly source: PackageSource;
  private readonly operands = new Map<GoNode, Operand>();
  /** By selector. */
  private members: Map<GoNode, GoObject> | undefined = undefined;

  constructor(
    private readonly names: PackageNames,
    readonly file: DeclaringFile,
    private readonly syntax: Syntax,
    private readonly objects = new Map<GoNode, GoObject>(),
    private readonly iota?: number,
  ) {
    this.path = file.importPath + (file.isTest && file.packageName.endsWith("_test") ? "_test" : "");
    this.source = names.source;
  }

  typeOf(node: GoNode | undefined): Type {
    return this.evaluate(node).type;
  }

  evaluate(node: GoNode | undefined): Operand {
    if (!node) return NOTHING_KNOWN;
    let operand = this.operands.get(node);
    if (!operand) this.operands.set(node, (operand = this.operandAt(node)));
    return operand;
  }

  evaluateWithIota(node: GoNode, iota: number): Operand {
    return new TreeTypes(this.names, this.file, this.syntax, this.objects, iota).evaluate(node);
  }

  typeIn(node: GoNode | undefined): Type {
    const { type, isType, object } = this.evaluate(node);
    if (isType) return type;
    return object?.kind === "unknown" && object.id ? { kind: "unknown", id: object.id } : UNKNOWN;
  }

  /** Unlike `evaluate`, this does not work out the object's type. */
  objectOf(node: GoNode | undefined): GoObject | undefined {
    switch (node?.type) {
      case "identifier":
      case "type_identifier":
      case "package_identifier":
      case "field_identifier":
      case "nil":
      case "true":
      case "false":
        return this.objectNamed(node);
      case "selector_expression":
      case "qualified_type":
        return this.selected(node);
      default:
        return this.evaluate(node).object;
    }
  }

  callee(call: GoNode | undefined): GoObject | undefined {
    if (call?.type !== "call_expression") return undefined;
    return call.child("type_arguments")
      ? calledOperand(call, this).object
      : this.objectOf(call.child("function"));
  }

  signatureOf(call: GoNode): Signature | undefined {
    return call.type === "call_expression" ? signatureOfCall(call, this) : undefined;
  }

  expectedType(value: GoNode): Type {
    return expectedTypeOf(value, this);
  }

  lookUp(path: string, name: string): GoObject | undefined {
    return this.names.lookUp(path, name);
  }

  methodsOf(type: string): Members {
    return this.names.methodsOf(this.file, type);
  }

  declare(name: GoNode): GoObject {
    let object = this.objects.get(name);
    if (!object) this.objects.set(name, (object = new DeclaredObject(name, this)));
    return object;
  }

  describe(name: GoNode): Declared {
    return new Description(name, this, this.syntax.comments);
  }

  private objectNamed(name: GoNode): GoObject | undefined {
    const parent = name.parent!;
    const isSelected = parent.type === "selector_expression" || parent.type === "qualified_type";
    if (isSelected && parent.children[1] === name) return this.selected(parent);
    if (name.field === "name" && DECLARING_MEMBERS.includes(parent.type)) return this.declare(name);
    if (isBlank(name)) return undefined;
    const field = parent.type === "literal_element" ? fieldOfKey(name, this) : undefined;
    if (field) return field;
    const local = this.syntax.scopes.declarationOf(name);
    return local ? this.declare(local) : this.names.resolve(name.text, this.file);
  }

  private selected(selector: GoNode): GoObject | undefined {
    const [operand, name] = selector.children;
    const known = this.members?.get(selector);
    if (known || !operand || !name) return known;
    const { object, type } = this.evaluate(operand);
    const member =
      object?.kind === "package"
        ? this.names.lookUp(object.id, name.text)
        : selectMember(type, name.text, this.path)?.object;
    if (member) (this.members ??= new Map()).set(selector, member);
    return member;
  }

  /** In a clause of a type switch that lists one type, the switch's variable has that type. */
  private nameOperand(name: GoNode): Operand {
    const object = this.objectNamed(name);
    const statement = object?.kind === "var" && this.syntax.scopes.declarationOf(name)?.parent?.parent;
    if (!statement || statement.type !== "type_switch_statement") return operandOf(object);
    const types = statement.children
      .find((clause) => clause.type === "type_case" && clause.contains(name))
      ?.childrenIn("type");
    return types?.length === 1 && types[0]!.text !== "nil"
      ? { type: this.typeIn(types[0]), object }
      : operandOf(object);
  }

  /** `T.Method` is a function that takes the receiver first. */
  private selectorOperand(node: GoNode): Operand {
    const operand = operandOf(this.selected(node));
    const { type, object } = operand;
    const receiver = this.evaluate(node.children[0]);
    if (!receiver.isType || type.kind !== "function") return operand;
    const { kind, typeParameters, results, isVariadic } = type;
    const parameters = [receiver.type, ...type.parameters];
    return { type: { kind, typeParameters, parameters, results, isVariadic }, object };
  }

  private operandAt(node: GoNode): Operand {
    const [first, second] = node.children;
    switch (node.type) {
      case "identifier":
      case "type_identifier":
      case "package_identifier":
      case "field_identifier":
      case "nil":
      case "true":
      case "false":
        return this.nameOperand(node);
      case "iota": {
        const spec = node.closest("const_spec");
        if (!spec) return this.nameOperand(node);
        return constant(UNTYPED_INT, BigInt(this.iota ?? spec.parent!.children.indexOf(spec)));
      }
      case "int_literal":
      case "float_literal":
      case "imaginary_literal":
      case "rune_literal":
      case "raw_string_literal":
      case "interpreted_string_literal":
        return literalOperand(node);
      case "parenthesized_expression":
      case "parenthesized_type":
      case "literal_element":
      case "variadic_argument":
        return this.evaluate(first);
      case "selector_expression":
      case "qualified_type":
        return this.selectorOperand(node);
      case "call_expression":
        return callOperand(node, this);
      case "type_conversion_expression":
        // The grammar reads `*(*[]T)(p)` as a conversion to `*(*[]T)`, but Go converts first and then dereferences.
        if (first?.type === "pointer_type")
          return { type: withoutPointer(underlying(this.typeIn(first.children[0]))) };
        return convertedOperand(this.typeIn(first), second, this);
      case "unary_expression":
        return unaryOperand(node, this);
      case "binary_expression":
        return binaryOperand(node, this);
      case "index_expression":
      case "type_instantiation_expression":
        return indexOperand(this.evaluate(first), node.children.slice(1), this);
      case "generic_type":
        return indexOperand(this.evaluate(first), second?.children ?? [], this);
      case "slice_expression":
        return { type: slicedType(this.typeOf(first)) };
      case "type_assertion_expression":
        return { type: this.typeIn(second) };
      case "composite_literal":
        return { type: this.typeIn(first) };
      case "literal_value":
        return { type: node.field === "body" ? this.typeOf(node.parent) : this.expectedType(node) };
      case "func_literal":
      case "function_declaration":
      case "method_declaration":
      case "method_elem":
        return { type: signatureIn(node, this) };
      default: {
        const isOneType = (node.type === "type_elem" || node.type === "type_constraint") && first && !second;
        if (isOneType) return this.evaluate(first);
        const type = typeLiteral(node, this);
        return type ? { type, isType: true } : NOTHING_KNOWN;
      }
    }
  }
}
