/** The values of constants. A value that is too large, or complex, is left undefined. */
import type { GoNode } from "@/rules/go/node";
import { stringValue } from "@/rules/go/syntax";
import { basicName, isFloat, isInteger, isString } from "./predicates";
import type { Constant, Operand, Type } from "./type";
import { UNTYPED_COMPLEX, UNTYPED_FLOAT, UNTYPED_INT, UNTYPED_RUNE, UNTYPED_STRING } from "./universe";

const MAX_BITS = 512n;
const MAX_STRING_LENGTH = 100_000;
const NUMERIC: Type[] = [UNTYPED_INT, UNTYPED_RUNE, UNTYPED_FLOAT, UNTYPED_COMPLEX];

/** The type of an operation on two untyped constants. */
export function widerUntyped(a: Type, b: Type): Type {
  return NUMERIC.indexOf(b) > NUMERIC.indexOf(a) ? b : a;
}

/** A constant of a type, with its value in the form that the type has. */
export function constant(type: Type, value: Constant | undefined): Operand {
  return { type, isConstant: true, value: value === undefined ? undefined : converted(value, type) };
}

function converted(value: Constant, type: Type): Constant | undefined {
  if (typeof value === "boolean") return value;
  if (typeof value === "string") return value.length <= MAX_STRING_LENGTH ? value : undefined;
  if (isFloat(type)) return Number(value);
  if (isString(type))
    return value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : undefined;
  if (!isInteger(type)) return undefined;
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  return BigInt.asIntN(Number(MAX_BITS), value) === value ? value : undefined;
}

function runeValue(text: string): bigint | undefined {
  const inside = text.slice(1, -1);
  const code = /^\\(?:[xuU]([\da-fA-F]+)|([0-7]{3}))$/.exec(inside);
  if (code) return BigInt(code[1] ? `0x${code[1]}` : `0o${code[2]}`);
  const escape = inside.length === 2 && inside[0] === "\\" ? inside[1]! : undefined;
  const control = escape ? "abtnvfr".indexOf(escape) : -1;
  const point = control >= 0 ? 7 + control : (escape ?? inside).codePointAt(0);
  return point === undefined ? undefined : BigInt(point);
}

export function literalOperand(node: GoNode): Operand {
  const { type, text } = node;
  if (type === "imaginary_literal") return constant(UNTYPED_COMPLEX, undefined);
  if (type === "rune_literal") return constant(UNTYPED_RUNE, runeValue(text));
  if (type !== "int_literal" && type !== "float_literal") return constant(UNTYPED_STRING, stringValue(node));
  const digits = text.replaceAll("_", "");
  if (type === "float_literal")
    return constant(UNTYPED_FLOAT, Number.isFinite(+digits) ? +digits : undefined);
  const spelling = digits.replace(/^0(?=\d)/, "0o");
  return constant(UNTYPED_INT, Number.isFinite(+spelling) ? BigInt(spelling) : undefined);
}

export function unaryValue(operator: string, { type, value }: Operand): Constant | undefined {
  if (typeof value === "boolean") return !value;
  if (value === undefined || typeof value === "string") return undefined;
  if (operator !== "^") return operator === "-" ? -value : value;
  if (typeof value !== "bigint") return undefined;
  const name = basicName(type);
  if (!name.startsWith("uint")) return ~value;
  // The size of uint and uintptr depends on the platform.
  const bits = Number(name.slice("uint".length));
  return bits ? BigInt.asUintN(bits, ~value) : undefined;
}

function integerValue(operator: string, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "&^":
      return a & ~b;
    default:
      if (b < 0n || b > MAX_BITS) return undefined;
      return operator === "<<" ? a << b : a >> b;
  }
}

export function comparisonValue(operator: string, a?: Constant, b?: Constant): boolean | undefined {
  if (a === undefined || b === undefined) return undefined;
  const order = a < b ? "<" : a > b ? ">" : "=";
  return operator === "!=" ? order !== "=" : operator.includes(order);
}

/** Both values must have the form of the result's type. */
export function binaryValue(operator: string, a?: Constant, b?: Constant): Constant | undefined {
  if (typeof a === "bigint" && typeof b === "bigint") return integerValue(operator, a, b);
  if (typeof a === "string" && typeof b === "string") return a + b;
  if (typeof a === "boolean" && typeof b === "boolean") return operator === "&&" ? a && b : a || b;
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator];
  return Number.isFinite(value) ? value : undefined;
}
