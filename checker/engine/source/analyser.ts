import { ChunkRunner } from "@/checker/engine/chunk/run-rules";
import type { ChunkResult } from "@/checker/engine/chunk/result";
import { isBusy } from "@/checker/engine/event-loop";
import { loadParser } from "@/checker/engine/parser";
import { dirOf } from "@/checker/engine/snapshot/scope";
import { FolderNeeded } from "@/checker/engine/types/answer";
import type { ActiveRule } from "@/rules/policy/policy";
import { ChunkResults, isCurrent, type StoredChunk } from "./chunk-results";
import type { Header } from "./header";
import { hunksBetween } from "./hunks";
import type { OtherFolders } from "./other-folders";
import {
  type Chunk,
  type ChunkAnalysis,
  type FileUpdate,
  isSource,
  type SourceFile,
  splitFile,
} from "./source-file";

export type { FileUpdate };

/** A Go file to judge. With neither a source nor a fault, it is deleted or out of scope. */
export interface AnalysedFile {
  path: string;
  /** Its last readable version. It stands in for an unreadable one, so that a syntax error changes no finding. */
  source?: SourceFile;
  /** Why its current version cannot be read. */
  fault?: string;
}

export function resultOf(chunk: Chunk): ChunkResult {
  return chunk.analysis!.result;
}

function faultIn({ chunks }: SourceFile): string | undefined {
  for (const chunk of chunks) {
    const { fault } = resultOf(chunk);
    if (fault) return `${fault.reason} at line ${chunk.line + fault.row}`;
  }
  return undefined;
}

/** Turns file contents into chunk results. It runs the rules only on new chunks, and on those whose types have changed. */
export class Analyser {
  /** The files in scope. */
  readonly files = new Map<string, AnalysedFile>();
  /** Each file's current version, be it unreadable or out of scope. */
  private readonly latest = new Map<string, SourceFile>();
  private results: ChunkResults | undefined;

  constructor(
    private readonly rules: readonly ActiveRule[],
    private readonly others: OtherFolders,
    /** Picks the files for rules to visit. The others only give declarations, as generated files do. */
    private readonly isInScope: (file: FileUpdate) => boolean,
    /** Lets the event loop run. */
    private readonly pause: () => Promise<void>,
  ) {}

  get parsedBytes(): number {
    return this.results?.parsedBytes ?? 0;
  }

  /** Analyses the Go files of one commit. Returns them, and the other files whose results changed with them. */
  async analyse(
    updates: readonly FileUpdate[],
    stored?: ReadonlyMap<string, StoredChunk>,
  ): Promise<AnalysedFile[]> {
    const { index } = this.others;
    if (updates.length > 0)
      this.results ??= new ChunkResults(new ChunkRunner(await loadParser(), this.rules), index);
    // All files go into the index before any is visited, since each may use the others' declarations.
    const changed = new Map<string, AnalysedFile>();
    for (const update of updates) {
      changed.set(update.path, this.register(update));
      await this.pause();
    }
    const outdated = index.takeOutdatedFiles();
    const unreadable: AnalysedFile[] = [];
    for (const file of changed.values()) {
      if (file.source) {
        file.source = await this.analyseFile(file.source, stored);
        file.fault = faultIn(file.source);
      }
      if (file.fault) unreadable.push(file);
    }
    for (const file of unreadable) {
      file.source = this.files.get(file.path)?.source;
      index.setFile(file.path, file.source ?? this.latest.get(file.path), file.source !== undefined);
    }
    for (const file of changed.values()) {
      if (file.source ?? file.fault) this.files.set(file.path, file);
      else this.files.delete(file.path);
    }
    for (const { path, fault } of changed.values()) if (!fault) outdated.delete(path);
    for (const path of new Set([...outdated, ...index.takeOutdatedFiles()])) {
      const file = this.files.get(path);
      const source = file?.source && (await this.analyseFile(file.source));
      if (source !== file?.source) changed.set(path, Object.assign(file!, { source }));
    }
    return [...changed.values()];
  }

  forget(paths: readonly string[]): void {
    for (const path of paths) {
      this.latest.delete(path);
      this.files.delete(path);
    }
  }

  /** Cuts a file's new version into chunks, and puts its declarations in the index. */
  private register(update: FileUpdate): AnalysedFile {
    const { path, content } = update;
    const previous = this.latest.get(path);
    const file =
      typeof content === "string"
        ? { path, skipReason: content }
        : content && splitFile(path, content, previous);
    const source = isSource(file) ? file : undefined;
    if (source) this.latest.set(path, source);
    else this.latest.delete(path);
    if (source && previous) dropOutdated(source, previous);
    // A chunk that left one file is recognised when it turns up in another.
    for (const { old } of hunksBetween(previous?.chunks ?? [], source?.chunks ?? []))
      for (const { analysis } of old) if (analysis) this.results!.retire(analysis);
    const isChecked = file !== undefined && !source?.header.isGenerated && this.isInScope(update);
    this.others.remove(dirOf(path));
    this.others.index.setFile(path, source, isChecked);
    if (!isChecked) return { path };
    return isSource(file) ? { path, source: file } : { path, fault: file.skipReason };
  }

  /** Gives every chunk a current analysis. Returns a copy of the file if one that it had was replaced. */
  private async analyseFile(
    file: SourceFile,
    stored?: ReadonlyMap<string, StoredChunk>,
  ): Promise<SourceFile> {
    let { chunks } = file;
    for (const chunk of file.chunks) {
      if (chunk.analysis && isCurrent(chunk.analysis, file.path)) continue;
      if (isBusy()) await this.pause();
      let analysis = this.analyseChunk(file, chunk, stored);
      while (analysis instanceof FolderNeeded) {
        await this.others.load(analysis.dir);
        analysis = this.analyseChunk(file, chunk, stored);
      }
      chunk.analysis ??= analysis;
      if (analysis === chunk.analysis) continue;
      if (chunks === file.chunks) chunks = [...chunks];
      chunks[chunk.index] = { ...chunk, analysis };
    }
    if (chunks === file.chunks) return file;
    const copy = { ...file, chunks };
    if (this.latest.get(file.path) === file) this.latest.set(file.path, copy);
    return copy;
  }

  private analyseChunk(
    file: SourceFile,
    chunk: Chunk,
    stored?: ReadonlyMap<string, StoredChunk>,
  ): ChunkAnalysis | FolderNeeded {
    try {
      return this.results!.analyse(file, chunk, stored);
    } catch (error) {
      if (error instanceof FolderNeeded) return error;
      throw error;
    }
  }
}

/** Forgets the results of chunks whose text is the same but whose context is not. */
function dropOutdated({ bytes, header, chunks }: SourceFile, previous: SourceFile): void {
  const names = header === previous.header ? [] : namesThatChanged(header.imports, previous.header.imports);
  const isRenamed = header.packageName !== previous.header.packageName;
  // Copy the chunk, because the previous version of the file may share the object.
  const drop = (chunk: Chunk): void => void (chunks[chunk.index] = { ...chunk, analysis: undefined });
  for (const chunk of chunks) {
    if (!chunk.analysis) continue;
    const { hasTidyGap, isFirst } = chunk.analysis;
    if (isRenamed || hasTidyGap !== chunk.hasTidyGap || isFirst !== (chunk.start === 0)) drop(chunk);
  }
  for (const name of names) {
    const word = Buffer.from(name === "." ? "" : name);
    let found = -1;
    for (const chunk of chunks) {
      if (found < chunk.start) found = bytes.indexOf(word, chunk.start);
      if (found < 0) break;
      if (found < chunk.end) drop(chunk);
    }
  }
}

function namesThatChanged(...versions: Header["imports"][]): string[] {
  const [now, before] = versions.map((imports) => {
    const paths = new Map<string, string>();
    for (const [name, path] of imports)
      paths.set(name, paths.has(name) ? `${paths.get(name)} ${path}` : path);
    return paths;
  }) as [Map<string, string>, Map<string, string>];
  const names: string[] = [];
  now.forEach((path, name) => path !== before.get(name) && names.push(name));
  before.forEach((_, name) => now.has(name) || names.push(name));
  return names;
}
