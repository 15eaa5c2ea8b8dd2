import { capitalized } from "@/rules/go/names";
import { isExported } from "@/rules/go/syntax";
import type { FrenyardOptions } from "@/rules/packs/frenyard/options";
import type { Fact, GoPackage } from "@/rules/rule";
import type { Declaration, MakerData } from "./declarations";
import { type AnyPackage, factsOfKind, type NamedType, TypeModel } from "./type-model";

export interface Initializer {
  fact: Fact<MakerData>;
  name: string;
  /** What its name promises. */
  style: "New" | "NewPtr" | "Init";
  struct: NamedType;
  givesPointer: boolean;
  isBehindInterface: boolean;
}

/** What the house style says of structs: their initializers, and which may be embedded. */
export class StructModel extends TypeModel {
  readonly initializers: Initializer[];
  private readonly embedded: ReadonlySet<NamedType | undefined>;

  constructor(
    packages: readonly AnyPackage[],
    private readonly options: FrenyardOptions,
  ) {
    super(packages);
    this.embedded = new Set(this.types.flatMap((type) => this.embeddedIn(type)));
    this.initializers = packages.flatMap((pkg) =>
      factsOfKind(pkg as GoPackage<Declaration>, "maker").flatMap(
        (fact) => this.asInitializer(fact, pkg) ?? [],
      ),
    );
  }

  /** Whether it is a struct that the style's rules on inheritance apply to. */
  isClass(type: NamedType | undefined): type is NamedType {
    if (type?.form !== "struct" || this.options.mathematical.includes(type.name)) return false;
    return (
      this.embedded.has(type) || type.fields.some(({ data }) => data.isEmbedded || !isExported(data.name))
    );
  }

  initializersOf(struct: NamedType): Initializer[] {
    return this.initializers.filter((initializer) => initializer.struct === struct);
  }

  /** The struct that a function initializes. */
  madeBy(functionId: string): NamedType | undefined {
    return this.initializers.find(({ fact }) => fact.data.id === functionId)?.struct;
  }

  /** The `New…Ptr` that makes a struct unembeddable. */
  finalizedBy(struct: NamedType): Initializer | undefined {
    return this.initializersOf(struct).find(({ style }) => style === "NewPtr");
  }

  isEmbeddable(struct: NamedType): boolean {
    if (this.finalizedBy(struct) || this.ownersOf(struct).length > 0) return false;
    // Nobody can get hold of a struct to embed if it only ever comes behind an interface.
    const initializers = this.initializersOf(struct);
    return initializers.length === 0 || initializers.some(({ isBehindInterface }) => !isBehindInterface);
  }

  /** For `<Struct>Details`, the structs that hold it as their details. */
  ownersOf(details: NamedType): NamedType[] {
    if (!details.name.endsWith("Details")) return [];
    return this.types.filter(
      ({ pkg, name, fields }) =>
        pkg === details.pkg &&
        (details.name === `${name}Details` ||
          fields.some(({ data }) => data.name.startsWith("This") && this.find(data.type?.id) === details)),
    );
  }

  private asInitializer(fact: Fact<MakerData>, pkg: AnyPackage): Initializer | undefined {
    const { name, result, returned } = fact.data;
    if (/^init/i.test(name)) {
      const [struct] = this.types
        .filter((type) => type.pkg === pkg && type.form === "struct" && name.endsWith(capitalized(type.name)))
        .sort((a, b) => b.name.length - a.name.length);
      return struct && { fact, name, style: "Init", struct, givesPointer: false, isBehindInterface: false };
    }
    // `…From<Variant>` is a helper. Behind an interface, the returned value tells the struct.
    if (/From\p{Lu}/u.test(name)) return undefined;
    for (const ref of [result, ...returned]) {
      const struct = this.find(ref?.id);
      if (!ref || struct?.form !== "struct") continue;
      if (struct.pkg !== pkg) return undefined;
      return {
        fact,
        name,
        style: name.endsWith("Ptr") ? "NewPtr" : "New",
        struct,
        givesPointer: ref.isPointer,
        isBehindInterface: ref !== result,
      };
    }
    return undefined;
  }
}
