import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { ActiveRule } from "@/rules/policy/policy";
import type { ChunkContext, ChunkResult } from "@/checker/engine/chunk/result";
import type { ChunkRunner } from "@/checker/engine/chunk/run-rules";
import type { Header } from "./header";
import { hunksBetween } from "./hunks";
import { importsUsedBy } from "./qualifiers";
import { type Chunk, type ChunkAnalysis, type SkippedFile, type SourceFile, splitFile } from "./source-file";

/** A file's new content. `content` is undefined if the file was deleted, and a reason if it cannot be read. */
export interface FileUpdate {
  path: string;
  content: Buffer | string | undefined;
}

/** `file` is undefined if the file was deleted, or is generated. */
export interface AnalysedUpdate {
  path: string;
  file: SourceFile | SkippedFile | undefined;
}

// How many results of deleted chunks are remembered, in case the code was moved or the commit is reverted.
const RETIRED_CHUNKS = 4000;

export function isSource(file: AnalysedUpdate["file"]): file is SourceFile {
  return file !== undefined && "chunks" in file;
}

export function resultOf(chunk: Chunk): ChunkResult {
  return chunk.analysis!.result;
}

/** Turns file contents into chunk results, parsing only the chunks that it has not seen. */
export class Analyser {
  parsedBytes = 0;
  private readonly latest = new Map<string, SourceFile>();
  private readonly retired = new LRUCache<string, ChunkAnalysis>({ max: RETIRED_CHUNKS });
  private runner: ChunkRunner | undefined;

  constructor(
    private readonly rules: readonly ActiveRule[],
    /** Lets the event loop run. */
    private readonly pause: () => Promise<void>,
  ) {}

  /** Analyses the Go files of one commit. `cached` has results from an earlier engine, by chunk key. */
  async analyse(
    updates: readonly FileUpdate[],
    cached?: ReadonlyMap<string, ChunkResult>,
  ): Promise<AnalysedUpdate[]> {
    // Split all files first, so that a chunk which left one file is recognised when it turns up in another.
    const files: AnalysedUpdate[] = [];
    for (const update of updates) {
      files.push({ path: update.path, file: this.split(update) });
      await this.pause();
    }
    for (const { file } of files) {
      if (!isSource(file)) continue;
      for (const chunk of file.chunks) chunk.analysis ??= await this.analyseChunk(file, chunk, cached);
    }
    return files;
  }

  forget(paths: readonly string[]): void {
    for (const path of paths) this.latest.delete(path);
  }

  private split({ path, content }: FileUpdate): AnalysedUpdate["file"] {
    const previous = this.latest.get(path);
    const file =
      typeof content === "string"
        ? { path, skipReason: content }
        : content && splitFile(path, content, previous);
    if (isSource(file)) this.latest.set(path, file);
    else this.latest.delete(path);
    if (!previous) return file;
    if (isSource(file)) dropOutdated(file, previous);
    for (const { old } of hunksBetween(previous.chunks, isSource(file) ? file.chunks : []))
      for (const { analysis } of old) if (analysis) this.retired.set(analysis.key, analysis);
    return file;
  }

  private async analyseChunk(
    file: SourceFile,
    chunk: Chunk,
    cached?: ReadonlyMap<string, ChunkResult>,
  ): Promise<ChunkAnalysis> {
    await this.pause();
    const code = file.bytes.subarray(chunk.start, chunk.end);
    const text = code.toString();
    const context = contextOf(file, chunk, text);
    const key = hash("sha1", JSON.stringify(context) + hash("sha1", code), "base64");
    const known = this.retired.get(key);
    if (known) return known;
    let result = cached?.get(key);
    if (!result) {
      this.runner ??= await loadRunner(this.rules);
      this.parsedBytes += code.length;
      result = this.runner.run({ text, context });
    }
    return { key, isFirst: context.isFirst, hasTidyGap: context.hasTidyGap, result };
  }
}

/** The parser is slow to load, so a command that has nothing to parse never loads it. */
async function loadRunner(rules: readonly ActiveRule[]): Promise<ChunkRunner> {
  const { loadParser } = await import("@/checker/engine/parser");
  const { ChunkRunner } = await import("@/checker/engine/chunk/run-rules");
  return new ChunkRunner(await loadParser(), rules);
}

function contextOf({ path, header }: SourceFile, chunk: Chunk, text: string): ChunkContext {
  return {
    packageName: header.packageName,
    isTest: path.endsWith("_test.go"),
    isFirst: chunk.start === 0,
    hasTidyGap: chunk.hasTidyGap,
    imports: importsUsedBy(text, header.imports),
  };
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
