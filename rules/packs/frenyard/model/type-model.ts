import type { Fact, GoPackage } from "@/rules/rule";
import type { Declaration, FieldData, MethodData, TypeData } from "./declarations";
import type { FieldPath, TypeRef } from "./type-ref";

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

function importPathOf({ dir, module }: AnyPackage): string | undefined {
  return module && [module.path, dir.slice(module.dir.length).replace(/^\//, "")].filter(Boolean).join("/");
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

/** The named types of some packages and how they embed each other, as far as syntax shows. */
export class TypeModel {
  readonly types: NamedType[];
  private readonly byPackage: Map<AnyPackage, Map<string, NamedType>>;
  private readonly byImportPath = new Map<string, AnyPackage | undefined>();
  private readonly families = new Map<NamedType, NamedType[]>();

  constructor(readonly packages: readonly AnyPackage[]) {
    this.byPackage = new Map(packages.map((pkg) => [pkg, typesOf(pkg)]));
    this.types = [...this.byPackage.values()].flatMap((types) => [...types.values()]);
  }

  /** The package that declares a name, if it is one of ours. */
  homeOf({ path }: { path?: string }, from: AnyPackage): AnyPackage | undefined {
    if (path === undefined) return from;
    if (!this.byImportPath.has(path)) {
      // With no go.mod, only the end of an import path can be matched: to the longest folder.
      const matches = this.packages.filter(
        (pkg) =>
          pkg.name !== "main" && (pkg.module ? importPathOf(pkg) === path : path.endsWith(`/${pkg.dir}`)),
      );
      this.byImportPath.set(path, matches.sort((a, b) => b.dir.length - a.dir.length)[0]);
    }
    return this.byImportPath.get(path);
  }

  resolve(ref: Pick<TypeRef, "name" | "path"> | null | undefined, from: AnyPackage): NamedType | undefined {
    const home = ref && this.homeOf(ref, from);
    return home ? this.byPackage.get(home)?.get(ref.name) : undefined;
  }

  /** The types that it embeds directly; undefined stands for one from outside. */
  embeddedIn(type: NamedType): (NamedType | undefined)[] {
    return type.fields
      .filter(({ data }) => data.isEmbedded)
      .map(({ data }) => this.resolve(data.type, type.pkg));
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

  /** A field of the type, or one promoted to it, with the struct that declares it. */
  fieldOf(type: NamedType, name: string): { field: FieldData; owner: NamedType } | undefined {
    for (const owner of this.familyOf(type)) {
      const field = owner.fields.find(({ data }) => data.name === name)?.data;
      if (field) return { field, owner };
    }
    return undefined;
  }

  /** The type at the end of a path of fields, as its last declaration spells it. */
  follow({ root, fields }: FieldPath, from: AnyPackage): { ref?: TypeRef; type?: NamedType } {
    let ref: TypeRef | undefined = root;
    let type = this.resolve(root, from);
    for (const name of fields) {
      const found: ReturnType<TypeModel["fieldOf"]> = type && this.fieldOf(type, name);
      ref = found?.field.type;
      type = found && this.resolve(ref, found.owner.pkg);
    }
    return { ref, type };
  }
}

export function isSameMethod(a: MethodData, b: MethodData): boolean {
  return a.name === b.name && a.signature === b.signature;
}
