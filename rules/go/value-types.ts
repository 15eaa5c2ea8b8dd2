/** Written types, for rewrites that must tell a constant, which suits many types, from a value of one. */
import type { GoNode } from "./node";
import { unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { valueGivenTo } from "./writes";
import { isLiteral, writtenType } from "./written-type";

export const UNTYPED_INT = "untyped int";

const INTEGER = /^(?:untyped )?(?:u?int(?:8|16|32|64|ptr)?|byte|rune)$/;

export const isInteger = (type: string | undefined): boolean => type !== undefined && INTEGER.test(type);
export const isSlice = (type: string | undefined): boolean => type?.startsWith("[]") ?? false;
export const isUntyped = (type: string | undefined): boolean => type?.startsWith("untyped ") ?? false;

/** The type of the elements of a slice or an array. */
export function elementOf(type: string | undefined): string | undefined {
  return type && /^\[[^[\]]*\](.+)/s.exec(type)?.[1];
}

/** Like `writtenType`, but such as "untyped int" for a literal, or a local constant with no type. */
export function typeOf(value: GoNode | undefined, go: GoView): string | undefined {
  const type = writtenType(value, go);
  if (!value || !type) return undefined;
  const node = unparenthesized(value);
  const name = node.type === "identifier" ? go.declarationOf(node) : undefined;
  const isBareConstant = name?.parent?.type === "const_spec" && !name.parent.child("type");
  return isLiteral((isBareConstant && valueGivenTo(name)) || node) ? `untyped ${type}` : type;
}

/** The one type that operands must share. A constant tells nothing about an operand of unknown type. */
export function commonType(types: (string | undefined)[]): string | undefined {
  const typed = types.find((type) => type && !isUntyped(type));
  return typed ?? (types.every((type) => type === types[0]) ? types[0] : undefined);
}
