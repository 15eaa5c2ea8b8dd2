/** The flags and the types that each of `fmt`'s verbs accepts. A type that is not fully known is accepted. */
import { formatType } from "@/rules/go/types/format";
import { methodOf } from "@/rules/go/types/members";
import { basicName } from "@/rules/go/types/predicates";
import { type Type, underlying } from "@/rules/go/types/type";

type Printable = "bool" | "int" | "float" | "string" | "pointer" | "error";

interface Verb {
  flags: string;
  /** Undefined if it prints anything. */
  prints?: Printable[];
}

const [NUMBER_FLAGS, ALL_FLAGS] = [" -+.", " -+.#"];

const TABLE: [verbs: string, flags: string, prints?: Printable[]][] = [
  ["%", ""],
  ["b", ALL_FLAGS, ["int", "float", "pointer"]],
  ["c", "-", ["int"]],
  ["d", NUMBER_FLAGS, ["int", "pointer"]],
  ["eEfFgG", ALL_FLAGS, ["float"]],
  ["oO", ALL_FLAGS, ["int", "pointer"]],
  ["p", "-#", ["pointer"]],
  ["q", ALL_FLAGS, ["int", "string"]],
  ["s", NUMBER_FLAGS, ["string"]],
  ["t", "-", ["bool"]],
  ["T", "-"],
  ["U", "-#", ["int"]],
  ["v", ALL_FLAGS],
  ["w", ALL_FLAGS, ["error"]],
  ["xX", ALL_FLAGS, ["int", "float", "string", "pointer"]],
];

export const VERBS: ReadonlyMap<string, Verb> = new Map(
  TABLE.flatMap(([verbs, flags, prints]) =>
    [...verbs].map((verb): [string, Verb] => [verb, { flags, prints }]),
  ),
);

/** Whether a value may be a `fmt.Formatter`, which has verbs and flags of its own. */
export function mayFormatItself(type: Type): boolean {
  if (type.kind === "basic") return false;
  if (["interface", "unknown", "typeParameter"].includes(underlying(type).kind)) return true;
  const format = methodOf(type, "Format");
  return (
    format !== undefined &&
    (format.kind === "unknown" || formatType(format.type).startsWith("func(fmt.State"))
  );
}

function mayHaveMethod(type: Type, name: "String" | "Error"): boolean {
  return methodOf(type, name) !== undefined;
}

function printableOf(name: string): Printable | undefined {
  if (name === "unsafe.Pointer") return "pointer";
  if (name.includes("complex")) return "float";
  return /bool|int|float|string/.exec(name.replace("rune", "int"))?.[0] as Printable | undefined;
}

/** Whether `fmt` can print a type as one of some kinds of value. It prints a collection or a struct part by part. */
export function canPrint(type: Type, as: readonly Printable[], seen = new Set<Type>()): boolean {
  const inner = underlying(type);
  if (as.includes("error")) return inner.kind === "unknown" || mayHaveMethod(type, "Error");
  if (as.includes("string") && (mayHaveMethod(type, "String") || mayHaveMethod(type, "Error"))) return true;
  // The limit ends a generic type that expands for ever.
  if (seen.has(inner) || seen.size > 100 || mayFormatItself(type)) return true;
  const isTop = seen.size === 0;
  const wantsAddress = as.length === 1 && as[0] === "pointer";
  const canPrintPart = (part: Type): boolean => canPrint(part, as, seen.add(inner));
  switch (inner.kind) {
    case "basic":
      return as.some((each) => each === printableOf(inner.name));
    case "function":
      return wantsAddress;
    case "channel":
      return as.includes("pointer");
    case "map":
      return wantsAddress || (canPrintPart(inner.key) && canPrintPart(inner.element));
    case "slice":
    case "array":
      if (as.includes("string") && basicName(inner.element) === "uint8") return true;
      return (wantsAddress && inner.kind === "slice") || canPrintPart(inner.element);
    case "pointer": {
      const target = underlying(inner.element);
      if (wantsAddress || target.kind === "unknown" || target.kind === "typeParameter") return true;
      if (!["struct", "array", "slice", "map"].includes(target.kind)) return as.includes("pointer");
      // Only the outermost pointer is followed.
      return isTop && canPrintPart(target);
    }
    case "struct":
      return inner.fields.all().every((field) => canPrintPart(field.type));
    default:
      return true;
  }
}
