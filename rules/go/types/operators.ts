/** Unary and binary operators, indexing and slicing. */
import type { GoNode } from "@/rules/go/node";
import { binaryValue, comparisonValue, constant, unaryValue, widerUntyped } from "./constants";
import type { Evaluator } from "./evaluator";
import { bind, coreType, instantiate, substitute, substituteSignature, termsOf } from "./generics";
import { isString } from "./predicates";
import { identical } from "./relations";
import { NOTHING_KNOWN, type Operand, pointerTo, type Type, underlying, UNKNOWN } from "./type";
import { typeParameterNames, typeParametersOf } from "./type-literals";
import { BYTE, defaultType, isUntyped, UNTYPED_BOOL, UNTYPED_INT, UNTYPED_RUNE } from "./universe";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

export function unaryOperand(node: GoNode, go: Evaluator): Operand {
  const operator = node.child("operator")?.type ?? "";
  const operand = go.evaluate(node.child("operand"));
  const { type } = operand;
  if (operator === "&") return { type: pointerTo(type) };
  if (operator === "*" && operand.isType) return { type: pointerTo(type), isType: true };
  if (operator !== "*" && operator !== "<-")
    return operand.isConstant ? constant(type, unaryValue(operator, operand)) : { type };
  const core = coreType(type);
  return core.kind === "pointer" || core.kind === "channel" ? { type: core.element } : NOTHING_KNOWN;
}

/** The type of an operation on two values. They must have the same type, unless one is untyped. */
export function commonType(a: Type, b: Type): Type {
  if (isUntyped(a)) return isUntyped(b) ? widerUntyped(a, b) : b;
  return a.kind === "unknown" && !isUntyped(b) ? b : a;
}

export function binaryOperand(node: GoNode, go: Evaluator): Operand {
  const operator = node.child("operator")?.type ?? "";
  const left = go.evaluate(node.child("left"));
  const right = go.evaluate(node.child("right"));
  const isConstant = left.isConstant && right.isConstant;
  if (COMPARISONS.has(operator))
    return isConstant
      ? constant(UNTYPED_BOOL, comparisonValue(operator, left.value, right.value))
      : { type: UNTYPED_BOOL };
  const isShift = operator === "<<" || operator === ">>";
  let type = isShift ? left.type : commonType(left.type, right.type);
  if (!isConstant) return { type };
  if (isShift && isUntyped(type) && type !== UNTYPED_RUNE) type = UNTYPED_INT;
  const second = constant(isShift ? UNTYPED_INT : type, right.value).value;
  return constant(type, binaryValue(operator, constant(type, left.value).value, second));
}

function elementType(type: Type): Type {
  if (type.kind === "typeParameter") {
    // Each type of the constraint may be another container, as in `string | []byte`.
    const [first, ...others] = termsOf(type.constraint).map((term) => elementType(underlying(term.type)));
    return first && others.every((other) => identical(first, other)) ? first : UNKNOWN;
  }
  const outer = underlying(type);
  const inner = outer.kind === "pointer" ? underlying(outer.element) : outer;
  if (inner.kind === "slice" || inner.kind === "array" || inner.kind === "map") return inner.element;
  return isString(inner) ? BYTE : UNKNOWN;
}

function instantiatedType({ type, object }: Operand, typeArguments: readonly Type[]): Type {
  const alias = object?.declaration?.name.parent;
  if (alias?.type !== "type_alias" || !alias.child("type_parameters"))
    return type.kind === "named" ? instantiate(type, typeArguments) : UNKNOWN;
  const parameters = typeParametersOf(typeParameterNames(alias), object!.declaration!.types as Evaluator);
  return substitute(type, bind(parameters, typeArguments));
}

/** `x[i]`: an element, or a generic type or function with its type arguments. */
export function indexOperand(operand: Operand, indexes: readonly GoNode[], go: Evaluator): Operand {
  const { type, object } = operand;
  const typeArguments = (): Type[] => indexes.map((index) => go.typeIn(index));
  if (operand.isType) return { type: instantiatedType(operand, typeArguments()), isType: true, object };
  if (type.kind !== "function") return { type: elementType(type) };
  return { type: substituteSignature(type, bind(type.typeParameters, typeArguments())), object };
}

export function slicedType(type: Type): Type {
  const outer = coreType(type);
  const inner = outer.kind === "pointer" ? underlying(outer.element) : outer;
  if (inner.kind === "array") return { kind: "slice", element: inner.element };
  // An unknown type may be an array, whose slice has another type.
  return inner.kind === "unknown" && type.kind !== "typeParameter" ? UNKNOWN : defaultType(type);
}
