/** How two types relate. Each answer is true, false, or undefined where an unknown type leaves it open. */
import { interfaceMethods, methodOf } from "./members";
import { type GoObject, type Type, underlying } from "./type";
import { isUntyped, UNTYPED_NIL } from "./universe";
import { stringValue } from "@/rules/go/syntax";

export type Answer = boolean | undefined;

function allOf<Item>(items: readonly Item[], test: (item: Item, index: number) => Answer): Answer {
  let answer: Answer = true;
  for (let index = 0; index < items.length; index++) {
    const one = test(items[index]!, index);
    if (one === false) return false;
    answer &&= one;
  }
  return answer;
}

function allIdentical(a: readonly Type[], b: readonly Type[]): Answer {
  return a.length === b.length && allOf(a, (type, index) => identical(type, b[index]!));
}

/** The tag of a struct's field. */
export function tagOf(field: GoObject): string | undefined {
  return stringValue(field.declaration?.name.closest("field_declaration")?.child("tag"));
}

function sameMembers(a: readonly GoObject[], b: readonly GoObject[]): Answer {
  const isAlike = (one: GoObject, other: GoObject): boolean =>
    one.name === other.name &&
    one.isEmbedded === other.isEmbedded &&
    (one.kind !== "field" || tagOf(one) === tagOf(other));
  return (
    a.length === b.length &&
    allOf(a, (one, index) => isAlike(one, b[index]!) && identical(one.type, b[index]!.type))
  );
}

export function identical(a: Type, b: Type): Answer {
  if (a.kind === "unknown" || b.kind === "unknown")
    return (a.kind === "unknown" && b.kind === "unknown" && a.id !== undefined && a.id === b.id) || undefined;
  if (a === b) return true;
  switch (a.kind) {
    case "basic":
      return b.kind === "basic" && a.name === b.name;
    case "pointer":
    case "slice":
      return b.kind === a.kind && identical(a.element, b.element);
    case "array":
      if (b.kind !== "array") return false;
      if (a.length === undefined || b.length === undefined)
        return identical(a.element, b.element) && undefined;
      return a.length === b.length && identical(a.element, b.element);
    case "map":
      return b.kind === "map" && allIdentical([a.key, a.element], [b.key, b.element]);
    case "channel":
      return b.kind === "channel" && a.direction === b.direction && identical(a.element, b.element);
    case "function":
      if (b.kind !== "function" || a.isVariadic !== b.isVariadic || a.results.length !== b.results.length)
        return false;
      return allIdentical([...a.parameters, ...a.results], [...b.parameters, ...b.results]);
    case "struct":
      return b.kind === "struct" && sameMembers(a.fields.all(), b.fields.all());
    case "interface": {
      if (b.kind !== "interface") return false;
      const [own, other] = [interfaceMethods(a), interfaceMethods(b)];
      return own && other && sameMembers(own, other);
    }
    case "named":
      return (
        b.kind === "named" &&
        a.id === b.id &&
        a.local === b.local &&
        allIdentical(a.typeArguments, b.typeArguments)
      );
    case "tuple":
      return b.kind === "tuple" && allIdentical(a.types, b.types);
    default:
      return false;
  }
}

/** Whether a type has all the methods of an interface. */
export function implementsInterface(type: Type, wanted: Type): Answer {
  const methods = interfaceMethods(wanted);
  if (!methods) return undefined;
  return allOf(methods, (method) => {
    const own = methodOf(type, method.name, method.path);
    return own !== undefined && identical(own.type, method.type);
  });
}

const NILABLE = ["pointer", "slice", "map", "channel", "function", "interface"];

/** Whether a value of a type can be nil. */
export function isNilable(type: Type): boolean {
  const inner = underlying(type);
  return NILABLE.includes(inner.kind) || (inner.kind === "basic" && inner.name === "unsafe.Pointer");
}

/** Whether a value can be assigned to a variable. For an untyped constant that depends on its value, so it is open. */
export function isAssignable(value: Type, target: Type): Answer {
  const same = identical(value, target);
  if (same) return true;
  const [from, to] = [underlying(value), underlying(target)];
  if (value === UNTYPED_NIL && to.kind !== "unknown") return isNilable(to);
  if (to.kind === "interface") return implementsInterface(value, to);
  if (isUntyped(value) || from.kind === "unknown" || to.kind === "unknown") return undefined;
  if (value.kind === "typeParameter" || target.kind === "typeParameter") return undefined;
  const hasName = (type: Type): boolean => type.kind === "named" || type.kind === "basic";
  if (hasName(value) && hasName(target)) return same;
  if (from.kind === "channel" && to.kind === "channel" && from.direction === "both")
    return identical(from.element, to.element);
  return identical(from, to);
}

/** Whether `==` compiles for a type. */
export function isComparable(type: Type, depth = 0): Answer {
  const inner = underlying(type);
  // Only a type that contains itself, which does not compile, is so deep.
  if (inner.kind === "unknown" || inner.kind === "typeParameter" || depth > 8) return undefined;
  if (inner.kind === "array") return isComparable(inner.element, depth + 1);
  if (inner.kind === "struct")
    return allOf(inner.fields.all(), (field) => isComparable(field.type, depth + 1));
  return inner.kind !== "slice" && inner.kind !== "map" && inner.kind !== "function";
}
