/**
 * The type resolver. It answers a rule's questions, such as `go.typeOf(node)`, without building anything.
 *
 * Nothing is resolved ahead of a question. To answer one, `TreeTypes` evaluates the node in its own syntax
 * tree. When it meets a name that the tree does not declare, it asks the `Resolver` here, which gets that one
 * declaration from the `PackageSource` and evaluates it in the same way. The standard library is one more
 * source, made of generated declarations. Dependencies have no source, so their types are unknown.
 *
 * A resolver serves one chunk and is then dropped. So every declaration that the chunk's results rest on is
 * asked of the source, which records the questions, and can tell later which chunks a commit has outdated.
 *
 * It reports no errors. Code that does not compile gets whatever types can be told, and "unknown" elsewhere.
 */
import { canBuildTogether } from "@/rules/go/build-constraints";
import { isExported } from "@/rules/go/syntax";
import { LazyNamed } from "./lazy";
import { identical } from "./relations";
import type { Declaration, DeclaringFile, PackageClause, PackageSource, Syntax } from "./source";
import { type PackageNames, TreeTypes } from "./tree-types";
import { type GoObject, type Members, type Named, type Type, UNKNOWN } from "./type";
import { UNIVERSE, unsafeObject } from "./universe";

function agreedType([first = UNKNOWN, ...others]: readonly Type[]): Type {
  return others.every((other) => identical(first, other)) ? first : UNKNOWN;
}

/** What the declarations of one name in files for different platforms have in common. */
function merged(objects: readonly GoObject[]): GoObject | undefined {
  const [first] = objects;
  if (!first || objects.length === 1) return first;
  const { name, id, path, hasPointerReceiver } = first;
  const isAlike = objects.every(
    (each) => each.kind === first.kind && each.hasPointerReceiver === hasPointerReceiver,
  );
  if (!isAlike) return { kind: "unknown", name, id, path, type: UNKNOWN };
  let type = agreedType(objects.map((object) => object.type));
  if (first.kind === "type" && type.kind === "named" && type.id === id) {
    const inner = (): Type =>
      agreedType(objects.map((each) => (each.type.kind === "named" ? each.type.underlying : UNKNOWN)));
    type = new LazyNamed(type, type.typeParameters, [], type.methods, inner);
  }
  const value = objects.every((object) => object.value === first.value) ? first.value : undefined;
  return { kind: first.kind, name, id, path, hasPointerReceiver, type, value };
}

type Objects<Key> = Map<Key, GoObject | undefined>;

function remembered<Key>(
  known: Objects<Key>,
  key: Key,
  compute: () => GoObject | undefined,
): GoObject | undefined {
  const object = known.get(key);
  if (object !== undefined || known.has(key)) return object;
  // A declaration that needs itself does not compile.
  known.set(key, undefined);
  const computed = compute();
  known.set(key, computed);
  return computed;
}

class Methods implements Members {
  constructor(
    private readonly resolver: Resolver,
    private readonly file: DeclaringFile,
    private readonly type: string,
  ) {}

  get(name: string): GoObject | undefined {
    return this.resolver.objectOf(this.declarations(name));
  }

  all(): GoObject[] {
    return [...new Set(this.declarations("*").map(({ name }) => name))].flatMap(
      (name) => this.get(name) ?? [],
    );
  }

  private declarations(name: string): readonly Declaration[] {
    const { resolver, file, type } = this;
    return resolver.visible(resolver.source.membersOf(file.importPath, type, name), file.packageName);
  }
}

/** Resolves the names of packages as one file sees them: without other packages' tests, and on its platforms. */
export class Resolver implements PackageNames {
  /** By their first declaration. */
  private readonly objects: Objects<Declaration> = new Map();
  /** What names mean in a file. */
  private readonly names = new Map<DeclaringFile, Objects<string>>();

  /** `fallback` has the packages that `source` does not cover. */
  constructor(
    readonly source: PackageSource,
    readonly asker: DeclaringFile,
    private readonly fallback?: Resolver,
  ) {}

  typesIn(syntax: Syntax): TreeTypes {
    return new TreeTypes(this, this.asker, syntax);
  }

  /** Whether the asking file's package declares a name, and so hides a predeclared one. */
  declares(name: string): boolean {
    const { importPath, packageName } = this.asker;
    return this.visible(this.source.declarationsOf(importPath, name), packageName).length > 0;
  }

  resolve(name: string, file: DeclaringFile): GoObject | undefined {
    let names = this.names.get(file);
    if (!names) this.names.set(file, (names = new Map()));
    return remembered(
      names,
      name,
      () => this.member(file.importPath, file.packageName, name) ?? this.imported(name, file),
    );
  }

  lookUp(path: string, name: string): GoObject | undefined {
    if (path === "unsafe") return unsafeObject(name);
    if (this.fallback && !this.source.covers(path)) return this.fallback.lookUp(path, name);
    const clause = this.source.clauseOf(path);
    return (
      (clause && this.member(path, clause.name, name)) ?? {
        kind: "unknown",
        name,
        id: `${path}.${name}`,
        path,
        type: UNKNOWN,
      }
    );
  }

  clauseOf(path: string): PackageClause | undefined {
    return !this.source.covers(path) && this.fallback
      ? this.fallback.clauseOf(path)
      : this.source.clauseOf(path);
  }

  /** The constants of a package's type that the same package declares. */
  constantsOf(type: Named): GoObject[] {
    const { id, name, packageName } = type;
    const path = id.slice(0, -`${packageName.endsWith("_test") ? "_test" : ""}.${name}`.length);
    if (this.fallback && !this.source.covers(path)) return this.fallback.constantsOf(type);
    const names = new Set(
      this.visible(this.source.constantsOf(path, name), packageName).map((each) => each.name),
    );
    return [...names]
      .flatMap((each) => this.member(path, packageName, each) ?? [])
      .filter((constant) => identical(constant.type, type) !== false);
  }

  methodsOf(file: DeclaringFile, type: string): Members {
    return new Methods(this, file, type);
  }

  private member(path: string, packageName: string, name: string): GoObject | undefined {
    return this.objectOf(this.visible(this.source.declarationsOf(path, name), packageName));
  }

  /** What a name means if the file's own package does not declare it. */
  private imported(name: string, file: DeclaringFile): GoObject | undefined {
    const packageAt = (path: string | undefined): GoObject | undefined =>
      path === undefined ? undefined : { kind: "package", name, id: path, path, type: UNKNOWN };
    const direct = packageAt(this.source.importsOf(file, name).at(-1)) ?? UNIVERSE.get(name);
    if (direct) return direct;
    const dotted = isExported(name)
      ? this.source.importsOf(file, ".").map((path) => this.lookUp(path, name))
      : [];
    return (
      dotted.find((object) => object?.kind !== "unknown") ??
      // A package's name need not be that of its folder.
      packageAt(this.source.importsOf(file, "*").find((path) => this.clauseOf(path)?.name === name))
    );
  }

  /** Those of a package's declarations that the asking file can see. */
  visible(declarations: readonly Declaration[], packageName: string): readonly Declaration[] {
    if (declarations.length === 0) return declarations;
    const { asker } = this;
    return declarations.filter(({ file }) => {
      if (file.packageName !== packageName) return false;
      if (file.path === asker.path) return true;
      if (file.isTest && !(asker.isTest && file.importPath === asker.importPath)) return false;
      // A file that no build takes, such as a script, still sees other packages.
      const own =
        file.importPath === asker.importPath || canBuildTogether(asker.constraint, "")
          ? asker.constraint
          : "";
      return canBuildTogether(own, file.constraint);
    });
  }

  /** What the visible declarations of one name declare. */
  objectOf(declarations: readonly Declaration[]): GoObject | undefined {
    const [first] = declarations;
    return (
      first && remembered(this.objects, first, () => merged(declarations.map((each) => this.declare(each))))
    );
  }

  private declare({ name, file, syntax }: Declaration): GoObject {
    const node = syntax?.names.get(name);
    if (node) return new TreeTypes(this, file, syntax!).declare(node);
    return { kind: "unknown", name, id: "", path: file.importPath, type: UNKNOWN };
  }
}
