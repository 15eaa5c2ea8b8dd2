/** Short questions about one type. Each is false for an unknown type. */
import { implementsInterface } from "./relations";
import { type Type, underlying, withoutPointer } from "./type";
import { ERROR } from "./universe";

/** The name of the basic type under a type, such as "int64" for time.Duration; "" if there is none. */
export function basicName(type: Type): string {
  const inner = underlying(type);
  return inner.kind === "basic" ? inner.name : "";
}

export const isBoolean = (type: Type): boolean => basicName(type).endsWith("bool");
export const isString = (type: Type): boolean => basicName(type).endsWith("string");
export const isInteger = (type: Type): boolean => /^(?:u?int|untyped (?:int|rune))/.test(basicName(type));
export const isFloat = (type: Type): boolean => basicName(type).includes("float");

/** Whether it is this very basic or named type, as in `isType(type, "string")` or `isType(type, "time.Duration")`. */
export function isType(type: Type, id: string): boolean {
  if (type.kind === "basic") return type.name === id;
  return type.kind === "named" ? type.id === id && !type.local : type.kind === "unknown" && type.id === id;
}

/** Like `isType`, and also true for a pointer to it. */
export function isTypeOrPointer(type: Type, id: string): boolean {
  return isType(withoutPointer(type), id);
}

/** `error`, or any type that implements it. */
export function implementsError(type: Type): boolean {
  return type === ERROR || implementsInterface(type, ERROR) === true;
}
