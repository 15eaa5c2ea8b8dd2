/**
 * The declarations of a repository at one commit, as the resolver's source of packages.
 *
 * Each chunk keeps the answers that the resolver got for it. When a commit changes a file, the answers about its
 * changed declarations are worked out again, and those that differ name the files to check again. So a new
 * signature costs as much as the code that asked about it, however large the tree.
 */
import { type Module, moduleOf } from "@/checker/engine/snapshot/modules";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { SourceFile } from "@/checker/engine/source/source-file";
import { Resolver } from "@/rules/go/types/resolver";
import type { DeclarationParser } from "./declaration-parser";
import { type Answer, Folder } from "./folder";
import { folderSource } from "./folder-source";
import { standardResolver } from "./standard-library/source";

/** Thrown when a question is about a folder that has to be read first. The chunk is then run again. */
export class FolderNeeded {
  constructor(readonly dir: string) {}
}

/** Stands for the import path of a folder that has none, as outside any module. */
const NO_MODULE = "./";

/** Go's own tree is the module "std", whose packages have no prefix. */
const prefixOf = ({ path }: Module): string => (path === "std" ? "" : `${path}/`);

/** The folder that an import path leads to, if it belongs to one of the modules. */
export function folderOfImport(path: string, modules: ReadonlyMap<string, Module>): string | undefined {
  if (path.startsWith(NO_MODULE)) return path.slice(NO_MODULE.length);
  const owners = [...modules.values()].filter((module) =>
    module.path === "std" ? !path.split("/")[0]!.includes(".") : `${path}/`.startsWith(prefixOf(module)),
  );
  const [module] = owners.sort((a, b) => prefixOf(b).length - prefixOf(a).length || (a.dir < b.dir ? -1 : 1));
  if (!module) return undefined;
  const dir = [module.dir, path.slice(prefixOf(module).length)].filter(Boolean).join("/");
  return moduleOf(dir, modules) === module ? dir : undefined;
}

export class PackageIndex {
  private readonly folders = new Map<string, Folder>();
  private readonly changed = new Set<Folder>();
  private readonly dirs = new Map<string, string | undefined>();
  private modules: ReadonlyMap<string, Module> = new Map();
  private outdated: Answer[] = [];

  /** `isUnread` tells the folders that have Go files which the index has not been given. */
  constructor(
    private readonly parser: DeclarationParser,
    private readonly isUnread: (dir: string) => boolean,
  ) {}

  /** A change of modules moves import paths, and so outdates every answer. */
  setModules(modules: ReadonlyMap<string, Module>): void {
    const pathsOf = (all: ReadonlyMap<string, Module>): string => [...all].map(([dir, { path }]) => `${dir} ${path}`).sort().join("\n");
    const isSame = pathsOf(modules) === pathsOf(this.modules);
    this.modules = new Map(modules);
    if (isSame) return;
    this.dirs.clear();
    for (const [dir, folder] of this.folders) this.outdated = this.outdated.concat(folder.reset(this.importPathOf(dir)));
  }

  /** Give a folder all its files before anything is asked about it. `isChecked`: rules visit the file. */
  setFile(path: string, source: SourceFile | undefined, isChecked: boolean): void {
    const folder = this.folders.get(dirOf(path)) ?? this.addFolder(dirOf(path));
    folder.setFile(path, source, isChecked);
    this.changed.add(folder);
  }

  /** The files whose chunks may hold answers that have changed since the last call. */
  takeOutdatedFiles(): Set<string> {
    const answers = [...this.outdated, ...[...this.changed].flatMap((folder) => folder.takeOutdated())];
    this.outdated = [];
    this.changed.clear();
    return new Set(answers.flatMap(({ askers }) => [...askers]));
  }

  /** Drops the folders that no file in use is in or has asked about. */
  keepOnly(isInUse: (dir: string) => boolean): void {
    for (const [dir, folder] of this.folders)
      if (!isInUse(dir) && !folder.isAskedBy((path) => isInUse(dirOf(path)))) this.folders.delete(dir);
  }

  ask(dir: string, topic: string, detail: string): Answer {
    if (!this.folders.has(dir) && this.isUnread(dir)) throw new FolderNeeded(dir);
    return (this.folders.get(dir) ?? this.addFolder(dir)).ask(topic, detail);
  }

  /** A resolver for one chunk of a file. It adds the answers that it uses to `answers`. */
  resolverFor(path: string, answers: Set<Answer>): Resolver {
    const file = this.folders.get(dirOf(path))!.declaringFile(path);
    const source = folderSource(
      (importPath) => this.dirOf(importPath) !== undefined,
      (importPath, topic, detail) => {
        const dir = this.dirOf(importPath);
        const answer = dir === undefined ? undefined : this.ask(dir, topic, detail);
        if (answer) answers.add(answer);
        return answer;
      },
    );
    return new Resolver(source, file, standardResolver(file.constraint, this.parser));
  }

  private addFolder(dir: string): Folder {
    const folder = new Folder(dir, this.importPathOf(dir), this.parser);
    this.folders.set(dir, folder);
    return folder;
  }

  private dirOf(importPath: string): string | undefined {
    if (!this.dirs.has(importPath)) this.dirs.set(importPath, folderOfImport(importPath, this.modules));
    return this.dirs.get(importPath);
  }

  private importPathOf(dir: string): string {
    const module = moduleOf(dir, this.modules);
    const path = module && (prefixOf(module) + dir.slice(module.dir.length).replace(/^\//, "")).replace(/\/$/, "");
    // Two modules may claim one path, as copies of an example do.
    return path && this.dirOf(path) === dir ? path : NO_MODULE + dir;
  }
}
