/** Filling in type parameters. */
import { Lazy, LazyNamed, LazySignature } from "./lazy";
import { interfaceParts } from "./members";
import { identical } from "./relations";
import {
  type GoObject,
  type Declared,
  type Members,
  type Named,
  type Signature,
  type Type,
  type TypeParameter,
  underlying,
  UNKNOWN,
} from "./type";

export type Bindings = ReadonlyMap<TypeParameter, Type>;

export function bind(parameters: readonly TypeParameter[], types: readonly Type[]): Map<TypeParameter, Type> {
  return new Map(parameters.slice(0, types.length).map((parameter, index) => [parameter, types[index]!]));
}

/** A field or a method of an instance. */
class SubstitutedObject implements GoObject {
  readonly kind: GoObject["kind"];
  readonly name: string;
  readonly path: string;
  private readonly substituted: Lazy<Type>;

  constructor(
    private readonly generic: GoObject,
    bindings: Bindings,
  ) {
    this.kind = generic.kind;
    this.name = generic.name;
    this.path = generic.path;
    this.substituted = new Lazy(() => substitute(generic.type, bindings), UNKNOWN);
  }

  get id(): string {
    return this.generic.id;
  }

  get isEmbedded(): boolean | undefined {
    return this.generic.isEmbedded;
  }

  get hasPointerReceiver(): boolean | undefined {
    return this.generic.hasPointerReceiver;
  }

  get declaration(): Declared | undefined {
    return this.generic.declaration;
  }

  get type(): Type {
    return this.substituted.value;
  }
}

function mapMembers(members: Members, change: (object: GoObject) => GoObject): Members {
  return {
    get(name) {
      const object = members.get(name);
      return object && change(object);
    },
    all: () => members.all().map(change),
  };
}

export function substituteSignature(signature: Signature, bindings: Bindings): Signature {
  return new LazySignature(
    signature.typeParameters.filter((parameter) => !bindings.has(parameter)),
    signature.isVariadic,
    () => signature.parameters.map((type) => substitute(type, bindings)),
    () => signature.results.map((type) => substitute(type, bindings)),
  );
}

/** The generic type of each instance. */
const origins = new WeakMap<Named, Named>();

export function substitute(type: Type, bindings: Bindings): Type {
  const of = (part: Type): Type => substitute(part, bindings);
  const ofObject = (object: GoObject): GoObject => new SubstitutedObject(object, bindings);
  switch (type.kind) {
    case "typeParameter":
      return bindings.get(type) ?? type;
    case "pointer":
    case "slice":
    case "channel":
      return { ...type, element: of(type.element) };
    case "array":
      return { kind: "array", element: of(type.element), length: type.length };
    case "map":
      return { kind: "map", key: of(type.key), element: of(type.element) };
    case "function":
      return substituteSignature(type, bindings);
    case "struct":
      return {
        kind: "struct",
        fields: mapMembers(type.fields, ofObject),
        embedded: type.embedded.map(ofObject),
      };
    case "interface":
      return {
        kind: "interface",
        methods: mapMembers(type.methods, ofObject),
        embedded: type.embedded.map(of),
      };
    case "union":
      return { kind: "union", terms: type.terms.map((term) => ({ ...term, type: of(term.type) })) };
    case "named":
      return origins.has(type) ? instantiate(origins.get(type)!, type.typeArguments.map(of)) : type;
    default:
      return type;
  }
}

/** `List[int]`, given `List`. */
export function instantiate(origin: Named, typeArguments: readonly Type[]): Type {
  if (typeArguments.length !== origin.typeParameters.length) return UNKNOWN;
  const instance = new LazyNamed(
    origin,
    [],
    typeArguments,
    mapMembers(
      origin.methods,
      (method) => new SubstitutedObject(method, bind(method.receiverParameters ?? [], typeArguments)),
    ),
    () => underlying(substitute(origin.underlying, bind(origin.typeParameters, typeArguments))),
  );
  origins.set(instance, origin);
  return instance;
}

/** The types that a constraint lists, if exactly one of its parts lists any. */
export function termsOf(constraint: Type, depth = 0): { type: Type; hasTilde: boolean }[] {
  const inner = underlying(constraint);
  // Only a constraint that contains itself, which does not compile, is so deep.
  if (depth > 8) return [];
  if (inner.kind === "union") {
    const parts = inner.terms.map((term) => (term.hasTilde ? [term] : termsOf(term.type, depth + 1)));
    return parts.every((part) => part.length > 0) ? parts.flat() : [];
  }
  if (inner.kind !== "interface") return [{ type: constraint, hasTilde: false }];
  const lists = interfaceParts(inner)
    .flatMap((part) => (part.kind === "interface" ? part.embedded : []))
    .filter((embedded) => underlying(embedded).kind !== "interface");
  return lists.length === 1 ? termsOf(lists[0]!, depth + 1) : [];
}

/** The underlying type; for a type parameter, the one that all the types of its constraint share. */
export function coreType(type: Type): Type {
  if (type.kind !== "typeParameter") return underlying(type);
  const [first, ...others] = termsOf(type.constraint).map((term) => underlying(term.type));
  return first && others.every((other) => identical(first, other)) ? first : UNKNOWN;
}
