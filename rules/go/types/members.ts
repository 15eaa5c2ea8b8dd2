/** Fields and methods, with those that embedding promotes. */
import { isExported } from "@/rules/go/syntax";
import { type GoObject, type Type, underlying, UNKNOWN, withoutPointer } from "./type";

export interface Selection {
  object: GoObject;
  /** The embedded fields that lead to it, outermost first. */
  through: readonly GoObject[];
  /** Whether a pointer lies on the way, which puts methods with pointer receivers in the method set. */
  isIndirect: boolean;
}

interface Candidate extends Omit<Selection, "object"> {
  type: Type;
}

/** The interfaces that one is made of, itself included. An unknown part is listed too. */
export function interfaceParts(type: Type, seen = new Set<string>()): Type[] {
  if (type.kind === "named") {
    if (seen.has(type.id)) return [];
    seen.add(type.id);
  }
  const inner = underlying(type);
  if (inner.kind === "unknown") return [type];
  if (inner.kind !== "interface") return [];
  return [inner, ...inner.embedded.flatMap((embedded) => interfaceParts(embedded, seen))];
}

/** A member of a dependency's type can be named, though nothing else is known of it. */
function unknownMember(types: readonly Type[], name: string): GoObject {
  const [only] = types;
  const owner = types.length === 1 && only?.kind === "unknown" ? only.id : undefined;
  const path = owner?.slice(0, owner.lastIndexOf(".")) ?? "";
  return { kind: "unknown", name, id: owner ? `${owner}.${name}` : "", path, type: UNKNOWN };
}

/** A member that a type has without embedded fields. Parts that are unknown are added to `unknown`. */
function ownMember(type: Type, name: string, unknown: Type[]): GoObject | undefined {
  const method = type.kind === "named" ? type.methods.get(name) : undefined;
  if (method) return method;
  const inner = type.kind === "typeParameter" ? type.constraint : type;
  const struct = underlying(type);
  if (struct.kind === "struct") return struct.fields.get(name);
  for (const part of interfaceParts(inner)) {
    const found = part.kind === "interface" ? part.methods.get(name) : void unknown.push(part);
    if (found) return found;
  }
  return undefined;
}

/**
 * What `value.name` selects, or undefined if it surely selects nothing. The object's kind is "unknown" if an
 * unknown type may hold it. `from` is the asking package, whose unexported names are the only ones in reach.
 */
export function selectMember(type: Type, name: string, from?: string): Selection | undefined {
  const outer = underlying(type);
  const isIndirect = outer.kind === "pointer";
  let level: Candidate[] = [{ type: isIndirect ? outer.element : type, through: [], isIndirect }];
  const isReachable = (object: GoObject): boolean =>
    from === undefined || object.path === from || isExported(name);
  let seen: Set<string> | undefined;
  const unknown: Type[] = [];
  while (level.length > 0) {
    const mayBeHidden = unknown.length > 0;
    const found: Selection[] = [];
    for (const { type: owner, through, isIndirect } of level) {
      const object = ownMember(owner, name, unknown);
      if (object && isReachable(object)) found.push({ object, through, isIndirect });
    }
    if (found.length > 0 && mayBeHidden) return { object: unknownMember([], name), through: [], isIndirect };
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
    level = embeddedIn(level, (seen ??= new Set()));
  }
  return unknown.length > 0 ? { object: unknownMember(unknown, name), through: [], isIndirect } : undefined;
}

function embeddedIn(level: readonly Candidate[], seen: Set<string>): Candidate[] {
  const next: Candidate[] = [];
  for (const { type, through, isIndirect } of level) {
    const struct = underlying(type);
    if (struct.kind !== "struct" || (type.kind === "named" && seen.has(type.id))) continue;
    if (type.kind === "named") seen.add(type.id);
    for (const field of struct.embedded) {
      next.push({
        type: withoutPointer(field.type),
        through: [...through, field],
        isIndirect: isIndirect || field.type.kind === "pointer",
      });
    }
  }
  return next;
}

/** A method in a type's method set. Its kind is "unknown" if that cannot be told. */
export function methodOf(type: Type, name: string, from?: string): GoObject | undefined {
  if (type.kind === "pointer" && ["interface", "typeParameter"].includes(underlying(type.element).kind))
    return undefined;
  if (type.kind === "named" && type.underlying.kind === "pointer") return undefined;
  const { object, isIndirect } = selectMember(type, name, from) ?? {};
  if (object?.kind === "field" || (object?.hasPointerReceiver && !isIndirect)) return undefined;
  return object;
}

/** All the methods of an interface, sorted by name; undefined if it embeds an unknown one, or is no interface. */
export function interfaceMethods(type: Type): GoObject[] | undefined {
  const parts = interfaceParts(type);
  if (parts.length === 0) return undefined;
  const byName = new Map<string, GoObject>();
  for (const part of parts) {
    if (part.kind !== "interface") return undefined;
    for (const method of part.methods.all()) byName.set(method.name, method);
  }
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
