import type { Fact, GoPackage } from "@/rules/rule";
import type { Declaration, FieldData, MethodData, TypeData } from "./declarations";

interface Kinded {
  kind: string;
}

export type AnyPackage = GoPackage<Kinded>;

export interface NamedType extends TypeData {
  pkg: AnyPackage;
  fact: Fact<TypeData>;
  fields: Fact<FieldData>[];
  methods: Fact<MethodData>[];
}

export function factsOfKind<Data extends Kinded, Kind extends Data["kind"]>(
  pkg: GoPackage<Data>,
  kind: Kind,
): Fact<Extract<Data, { kind: Kind }>>[] {
  return pkg.facts.filter((fact): fact is Fact<Extract<Data, { kind: Kind }>> => fact.data.kind === kind);
}

function typesOf(pkg: AnyPackage): Map<string, NamedType> {
  const declared = pkg as GoPackage<Declaration>;
  const types = new Map<string, NamedType>();
  for (const fact of factsOfKind(declared, "type")) {
    types.set(fact.data.name, { ...fact.data, pkg, fact, fields: [], methods: [] });
  }
  for (const fact of factsOfKind(declared, "field")) types.get(fact.data.owner)?.fields.push(fact);
  for (const fact of factsOfKind(declared, "method")) types.get(fact.data.owner)?.methods.push(fact);
  return types;
}

/** The named types of some packages and how they embed each other. */
export class TypeModel {
  readonly types: NamedType[];
  private readonly byId: Map<string, NamedType>;
  private readonly families = new Map<NamedType, NamedType[]>();

  constructor(packages: readonly AnyPackage[]) {
    this.types = packages.flatMap((pkg) => [...typesOf(pkg).values()]);
    this.byId = new Map(this.types.map((type) => [type.id, type]));
  }

  find(id: string | undefined): NamedType | undefined {
    return this.byId.get(id ?? "");
  }

  /** The types that it embeds directly; undefined stands for one from outside. */
  embeddedIn(type: NamedType): (NamedType | undefined)[] {
    return type.fields.filter(({ data }) => data.isEmbedded).map(({ data }) => this.find(data.type?.id));
  }

  /** The type itself and all that it embeds, nearest first. */
  familyOf(type: NamedType): NamedType[] {
    let family = this.families.get(type);
    if (!family) {
      const found = new Set([type]);
      for (const member of found) for (const inner of this.embeddedIn(member)) if (inner) found.add(inner);
      family = [...found];
      this.families.set(type, family);
    }
    return family;
  }

  methodSetOf(type: NamedType): MethodData[] {
    return this.familyOf(type).flatMap(({ methods }) => methods.map(({ data }) => data));
  }

  implements(type: NamedType, contract: NamedType): boolean {
    const own = this.methodSetOf(type);
    return this.methodSetOf(contract).every((wanted) => own.some((method) => isSameMethod(method, wanted)));
  }

  /** The directly embedded structs through which a type inherits a method. */
  supersWith(type: NamedType, method: string): NamedType[] {
    return this.embeddedIn(type).filter(
      (inner): inner is NamedType =>
        inner?.form === "struct" && this.methodSetOf(inner).some(({ name }) => name === method),
    );
  }

  /** Whether a name is that of a type embedded in this one, at any depth. */
  embeds(type: NamedType, name: string): boolean {
    return this.familyOf(type).some(({ fields }) =>
      fields.some(({ data }) => data.isEmbedded && data.name === name),
    );
  }
}

export function isSameMethod(a: MethodData, b: MethodData): boolean {
  return a.name === b.name && a.signature === b.signature;
}
