/** The folders that an engine does not check, because nothing in them has changed. Their declarations are read on demand. */
import { dirOf } from "@/checker/engine/snapshot/scope";
import { changedNames, foldersThatDependOn } from "@/checker/engine/types/dependents";
import { CLAUSE } from "@/checker/engine/types/folder";
import { PackageIndex } from "@/checker/engine/types/package-index";
import { groupsOf } from "@/lib/lists";
import { readHeader } from "./header";
import { type FileUpdate, isSource, normalised, type SourceFile, splitFile } from "./source-file";

export type ReadFolder = () => Promise<FileUpdate[]>;

const FOLDERS_AT_ONCE = 32;

function sourcesAmong(files: readonly FileUpdate[], earlier: readonly SourceFile[] = []): SourceFile[] {
  const byPath = new Map(earlier.map((source) => [source.path, source]));
  return files
    .map(({ path, content }) =>
      Buffer.isBuffer(content) ? splitFile(path, content, byPath.get(path)) : undefined,
    )
    .filter(isSource);
}

export class OtherFolders {
  readonly index = new PackageIndex((dir) => this.readers.has(dir));
  private readonly readers = new Map<string, ReadFolder>();
  /** The paths that each of them imports, once that was needed. */
  private readonly imports = new Map<string, Set<string>>();

  add(dir: string, read: ReadFolder): void {
    this.readers.set(dir, read);
  }

  /** Says that the engine now checks a folder itself. */
  remove(dir: string): void {
    this.readers.delete(dir);
    this.imports.delete(dir);
  }

  /** Frees what was read of them, apart from what the folders that are checked have asked about. */
  unload(): void {
    this.index.keepOnly((dir) => !this.readers.has(dir));
  }

  /** A folder's files in the index, which are read first if need be. */
  async load(dir: string): Promise<SourceFile[]> {
    const read = this.readers.get(dir);
    if (read && !this.index.sourcesIn(dir)) this.index.addFolder(dir, sourcesAmong(await read()));
    return this.index.sourcesIn(dir) ?? [];
  }

  /** Those whose findings may change with these files, or with the arrival of `newFolders`. */
  async affectedBy(updates: readonly FileUpdate[], newFolders: readonly string[] = []): Promise<string[]> {
    if (this.readers.size === 0) return [];
    const changes = new Map(newFolders.map((dir) => [dir, new Set([CLAUSE])]));
    for (const files of groupsOf(
      updates.filter(({ path }) => path.endsWith(".go")),
      ({ path }) => dirOf(path),
    )) {
      const dir = dirOf(files[0].path);
      const before = await this.load(dir);
      const edited = new Set(files.map(({ path }) => path));
      const after = sourcesAmong(files, before);
      const names = changedNames(
        before.filter(({ path }) => edited.has(path)),
        after,
      );
      // A new file changes the package clause only if it says something else than the others.
      const untouched = before.filter(({ path }) => !edited.has(path));
      if (names.has(CLAUSE) && !changedNames(before, [...untouched, ...after]).has(CLAUSE))
        names.delete(CLAUSE);
      changes.set(dir, names);
    }
    let importers: Promise<Map<string, string[]>> | undefined;
    const affected = await foldersThatDependOn(changes, {
      importPathOf: (dir) => this.index.importPathOf(dir),
      importersOf: async (path) => (await (importers ??= this.readImporters())).get(path) ?? [],
      sourcesIn: (dir) => this.load(dir),
    });
    return [...affected].filter((dir) => this.readers.has(dir));
  }

  /** By import path, the folders that import it. */
  private async readImporters(): Promise<Map<string, string[]>> {
    const unread = [...this.readers].filter(([dir]) => !this.imports.has(dir));
    for (let at = 0; at < unread.length; at += FOLDERS_AT_ONCE) {
      const batch = unread.slice(at, at + FOLDERS_AT_ONCE).map(async ([dir, read]) => {
        const headers = (await read()).map(({ content }) =>
          Buffer.isBuffer(content) ? readHeader(normalised(content)) : undefined,
        );
        this.imports.set(
          dir,
          new Set(headers.flatMap((header) => header?.imports.map(([, path]) => path) ?? [])),
        );
      });
      await Promise.all(batch);
    }
    const importers = new Map<string, string[]>();
    for (const dir of new Set([...this.readers.keys(), ...this.index.dirs])) {
      const held = (): string[] =>
        this.index.sourcesIn(dir)!.flatMap(({ header }) => header.imports.map(([, path]) => path));
      for (const path of this.imports.get(dir) ?? new Set(held()))
        if (!importers.get(path)?.push(dir)) importers.set(path, [dir]);
    }
    return importers;
  }
}
