/** Calls of functions and built-ins, and conversions. */
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, unparenthesized } from "@/rules/go/syntax";
import { constant } from "./constants";
import type { Evaluator } from "./evaluator";
import { coreType } from "./generics";
import { inferSignature } from "./inference";
import { commonType, indexOperand } from "./operators";
import { basicName, isString } from "./predicates";
import {
  NOTHING_KNOWN,
  type Operand,
  pointerTo,
  type Signature,
  type Type,
  underlying,
  UNKNOWN,
  valuesOf,
  withoutPointer,
} from "./type";
import {
  ANY,
  basic,
  BYTE,
  defaultType,
  INT,
  isUntyped,
  STRING,
  UINTPTR,
  UNSAFE_POINTER,
  UNTYPED_COMPLEX,
  UNTYPED_FLOAT,
} from "./universe";

const NO_RESULT: Operand = { type: { kind: "tuple", types: [] } };

/** What a call calls. The grammar keeps brackets apart from the function, also in `handlers[key](x)`. */
export function calledOperand(call: GoNode, go: Evaluator): Operand {
  const operand = go.evaluate(call.child("function"));
  const indexes = call.child("type_arguments")?.children;
  return indexes ? indexOperand(operand, indexes, go) : operand;
}

export function convertedOperand(type: Type, value: GoNode | undefined, go: Evaluator): Operand {
  const operand = basicName(type) ? go.evaluate(value) : NOTHING_KNOWN;
  return operand.isConstant ? constant(type, operand.value) : { type };
}

/** The type of the parameter that takes the argument at `index`. */
export function parameterAt({ parameters, isVariadic }: Signature, index: number, isSpread: boolean): Type {
  const last = parameters.at(-1);
  if (isVariadic && !isSpread && index >= parameters.length - 1 && last?.kind === "slice")
    return last.element;
  return parameters[index] ?? UNKNOWN;
}

function writtenTypeArguments(call: GoNode): GoNode[] {
  const callee = unparenthesized(call.child("function")!);
  if (callee.type === "index_expression" || callee.type === "type_instantiation_expression")
    return callee.children.slice(1);
  return call.child("type_arguments")?.children ?? [];
}

export function signatureOfCall(call: GoNode, go: Evaluator): Signature | undefined {
  const { type, isType, object } = calledOperand(call, go);
  const signature = coreType(type);
  if (isType || signature.kind !== "function") return undefined;
  if (signature.typeParameters.length === 0) return signature;
  const generic = object?.type.kind === "function" ? object.type : signature;
  const written = generic === signature ? [] : writtenTypeArguments(call).map((node) => go.typeIn(node));
  const values = argumentsOf(call);
  const isSpread = values.at(-1)?.type === "variadic_argument";
  const types = values.flatMap((value) => valuesOf(go.typeOf(value)));
  return inferSignature(
    generic,
    written,
    types.map((given, index) => [parameterAt(generic, index, isSpread), given]),
  );
}

function lengthOperand(node: GoNode | undefined, go: Evaluator): Operand {
  const { type, isConstant, value } = go.evaluate(node);
  if (isConstant && isString(type)) {
    // Only plain ASCII has as many characters here as it has bytes in Go.
    return constant(
      INT,
      typeof value === "string" && !/[^\0-\x7f]/.test(value) ? BigInt(value.length) : undefined,
    );
  }
  const array = underlying(withoutPointer(underlying(type)));
  let hasEffect = false;
  if (array.kind === "array")
    node?.walk((part) => void (hasEffect ||= part.type === "call_expression" || !!part.token("<-")));
  return array.kind === "array" && !hasEffect ? constant(INT, array.length) : { type: INT };
}

function extremeOperand(name: string, operands: readonly Operand[]): Operand {
  if (operands.length === 0) return NOTHING_KNOWN;
  const type = operands.map((operand) => operand.type).reduce(commonType);
  if (!operands.every(({ isConstant }) => isConstant)) return { type };
  const values = operands.map(({ value }) => value);
  const pick = values.reduce((a, b) =>
    a === undefined || b === undefined ? undefined : a < b === (name === "min") ? a : b,
  );
  return constant(type, pick);
}

function complexOperand(name: string, operands: readonly Operand[]): Operand {
  const given = operands.map(({ type }) => type).reduce(commonType, operands[0]?.type ?? UNKNOWN);
  const names: Record<string, string> = {
    float32: "complex64",
    float64: "complex128",
    complex64: "float32",
    complex128: "float64",
  };
  const typed = names[basicName(given)];
  const untyped = name === "complex" ? UNTYPED_COMPLEX : UNTYPED_FLOAT;
  const type = isUntyped(given) ? untyped : typed ? basic(typed) : UNKNOWN;
  return { type, isConstant: operands.every(({ isConstant }) => isConstant) };
}

function builtinOperand(id: string, values: readonly GoNode[], go: Evaluator): Operand {
  const [first] = values;
  const elementOfFirst = (): Type => {
    const type = coreType(go.typeOf(first));
    return "element" in type ? type.element : UNKNOWN;
  };
  switch (id) {
    case "len":
    case "cap":
      return lengthOperand(first, go);
    case "copy":
      return { type: INT };
    case "append":
      return { type: valuesOf(go.typeOf(first))[0] ?? UNKNOWN };
    case "make":
      return { type: go.typeIn(first) };
    case "new": {
      const { type } = go.evaluate(first);
      return { type: pointerTo(type === UNKNOWN ? go.typeIn(first) : defaultType(type)) };
    }
    case "min":
    case "max":
      return extremeOperand(
        id,
        values.map((value) => go.evaluate(value)),
      );
    case "complex":
    case "real":
    case "imag":
      return complexOperand(
        id,
        values.map((value) => go.evaluate(value)),
      );
    case "recover":
      return { type: ANY };
    case "unsafe.Sizeof":
    case "unsafe.Alignof":
    case "unsafe.Offsetof":
      return constant(UINTPTR, undefined);
    case "unsafe.Add":
      return { type: UNSAFE_POINTER };
    case "unsafe.Slice":
      return { type: { kind: "slice", element: elementOfFirst() } };
    case "unsafe.SliceData":
      return { type: pointerTo(elementOfFirst()) };
    case "unsafe.String":
      return { type: STRING };
    case "unsafe.StringData":
      return { type: pointerTo(BYTE) };
    default:
      return NO_RESULT;
  }
}

export function callOperand(call: GoNode, go: Evaluator): Operand {
  const called = calledOperand(call, go);
  if (called.isType) return convertedOperand(called.type, argumentsOf(call)[0], go);
  if (called.object?.kind === "builtin") return builtinOperand(called.object.id, argumentsOf(call), go);
  const results = signatureOfCall(call, go)?.results;
  if (!results) return NOTHING_KNOWN;
  return { type: results.length === 1 ? results[0]! : { kind: "tuple", types: results } };
}
