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
import { Answer, FolderNeeded } from "./answer";
import { Folder } from "./folder";
import { FolderSource } from "./folder-source";
import { standardResolver } from "./standard-library/source";

/** The topic of the question which folder an import path leads to. */
const IMPORT = "import";

/** Stands for the import path of a folder that has none, as outside any module. */
const NO_MODULE = "./";

/** Go's own tree is the module "std", whose packages have no prefix. */
const prefixOf = ({ path }: Module): string => (path === "std" ? "" : `${path}/`);

/** The folder that an import path leads to, if it belongs to one of the modules. */
function folderOfImport(path: string, modules: ReadonlyMap<string, Module>): string | undefined {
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
  /** By import path, the folder that it leads to. */
  private readonly locations = new Map<string, Answer>();
  private modules: ReadonlyMap<string, Module> = new Map();
  private outdated: Answer[][] = [];

  /** `existsElsewhere` tells the folders that have Go files, though the index may not have been given them. */
  constructor(private readonly existsElsewhere: (dir: string) => boolean) {}

  get dirs(): string[] {
    return [...this.folders.keys()];
  }

  /** Undefined for a folder that the index does not have. */
  sourcesIn(dir: string): SourceFile[] | undefined {
    return this.folders.get(dir)?.sources;
  }

  importPathOf(dir: string): string {
    const module = moduleOf(dir, this.modules);
    const path =
      module && (prefixOf(module) + dir.slice(module.dir.length).replace(/^\//, "")).replace(/\/$/, "");
    // Two modules may claim one path, as copies of an example do.
    return path && this.locate(path).value === dir ? path : NO_MODULE + dir;
  }

  setModules(modules: ReadonlyMap<string, Module>): void {
    if (modules === this.modules) return;
    this.modules = modules;
    for (const [path, answer] of this.locations) {
      if (folderOfImport(path, modules) === answer.value) continue;
      answer.isOutdated = true;
      this.outdated.push([answer]);
      this.locations.delete(path);
    }
    for (const [dir, folder] of this.folders) {
      const path = this.importPathOf(dir);
      if (path !== folder.importPath) this.outdated.push(folder.reset(path));
    }
  }

  /** Give a folder all its files before anything is asked about it. `isChecked`: rules visit the file. */
  setFile(path: string, source: SourceFile | undefined, isChecked: boolean): void {
    const folder = this.folderAt(dirOf(path));
    folder.setFile(path, source, isChecked);
    this.changed.add(folder);
  }

  /** Adds a folder that only gives declarations. */
  addFolder(dir: string, sources: readonly SourceFile[]): void {
    const folder = this.folderAt(dir);
    for (const source of sources) folder.setFile(source.path, source, false);
  }

  /** Outdates all that is known of a folder. */
  drop(dir: string): void {
    this.outdated.push(this.folders.get(dir)?.reset("") ?? []);
    this.folders.delete(dir);
  }

  /** Frees the folders that are not in use, unless one that is has asked about them. */
  keepOnly(isInUse: (dir: string) => boolean): void {
    const isAskerInUse = (path: string): boolean => isInUse(dirOf(path));
    for (const { askers } of this.locations.values())
      for (const path of askers) if (!isAskerInUse(path)) askers.delete(path);
    for (const [dir, folder] of this.folders)
      if (!isInUse(dir) && !folder.keepAskers(isAskerInUse)) this.folders.delete(dir);
  }

  /** The files whose chunks may hold answers that have changed since the last call. */
  takeOutdatedFiles(): Set<string> {
    for (const folder of this.changed) this.outdated.push(folder.takeOutdated());
    this.changed.clear();
    return new Set(
      this.outdated
        .splice(0)
        .flat()
        .flatMap(({ askers }) => [...askers]),
    );
  }

  ask(dir: string, topic: string, detail: string): Answer {
    return topic === IMPORT ? this.locate(detail) : this.loadedFolder(dir).ask(topic, detail);
  }

  /** A resolver for one chunk of a file. It adds the answers that it uses to `answers`. */
  resolverFor(path: string, answers: Set<Answer>): Resolver {
    const own = this.folders.get(dirOf(path))!;
    const file = own.declaringFile(path);
    // All that is resolved depends on the file's own package and build constraint.
    answers.add(own.ask(file.path, ""));
    const dirAt = (path: string): string | undefined => {
      const answer = this.locate(path);
      answers.add(answer);
      return answer.value as string | undefined;
    };
    const folderOf = (path: string): Folder | undefined => {
      const dir = dirAt(path);
      return dir === undefined ? undefined : this.loadedFolder(dir);
    };
    const source = new FolderSource({ covers: (path) => dirAt(path) !== undefined, folderOf }, answers);
    return new Resolver(source, file, standardResolver(file.constraint));
  }

  private loadedFolder(dir: string): Folder {
    if (!this.folders.has(dir) && this.existsElsewhere(dir)) throw new FolderNeeded(dir);
    return this.folderAt(dir);
  }

  private folderAt(dir: string): Folder {
    let folder = this.folders.get(dir);
    if (!folder) this.folders.set(dir, (folder = new Folder(dir, this.importPathOf(dir))));
    return folder;
  }

  private locate(path: string): Answer {
    let answer = this.locations.get(path);
    if (!answer)
      this.locations.set(path, (answer = new Answer("", IMPORT, path, folderOfImport(path, this.modules))));
    return answer;
  }
}
