import { Resolver } from "@/rules/go/types/resolver";
import type { DeclaringFile, PackageClause } from "@/rules/go/types/source";
import { type GoObject, UNKNOWN } from "@/rules/go/types/type";

/** Resolves names as a file will once it has a fix's imports. */
export class ResolverWithImports extends Resolver {
  /** `added` has the path of each import by its name. */
  constructor(
    private readonly base: Resolver,
    private readonly added: ReadonlyMap<string, string>,
  ) {
    super(base.source, base.asker);
  }

  override resolve(name: string, file: DeclaringFile): GoObject | undefined {
    const path = this.added.get(name);
    if (path === undefined) return this.base.resolve(name, file);
    return { kind: "package", name, id: path, path, type: UNKNOWN };
  }

  override lookUp(path: string, name: string): GoObject | undefined {
    return this.base.lookUp(path, name);
  }

  override clauseOf(path: string): PackageClause | undefined {
    return this.base.clauseOf(path);
  }
}
