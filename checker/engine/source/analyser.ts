import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { ChunkContext, ChunkResult } from "@/checker/engine/chunk/result";
import type { ParserPool } from "@/checker/engine/pool";
import { readForFollowing, type Versions } from "./close-reading";
import type { Header } from "./header";
import { hunksBetween } from "./hunks";
import { importsUsedBy } from "./qualifiers";
import { type Skimming, UNPARSED } from "./skimming";
import {
  type Chunk,
  cutFile,
  splitFile,
  type PlacedChunk,
  type SkippedFile,
  type SourceFile,
} from "./source-file";

/** A file's new content. `content` is undefined once it is gone, and a reason if it cannot be read. */
export interface FileUpdate {
  path: string;
  content: Buffer | string | undefined;
}

/** `file` is undefined once the path holds nothing in scope. */
export interface AnalysedUpdate {
  path: string;
  file: SourceFile | SkippedFile | undefined;
}

// Chunks that left a file are kept for moves and reverts, up to a limit that keeps memory flat.
const RETIRED_CHUNKS = 4000;

export function isSource(file: AnalysedUpdate["file"]): file is SourceFile {
  return file !== undefined && "chunks" in file;
}

export function resultOf(placed: PlacedChunk): ChunkResult {
  return placed.chunk!.pending.result!;
}

/** Turns file contents into chunk results, parsing only the chunks that it has not seen. */
export class Analyser {
  private readonly latest = new Map<string, SourceFile>();
  private readonly retired = new LRUCache<string, Chunk>({ max: RETIRED_CHUNKS });

  constructor(
    private readonly pool: ParserPool,
    private readonly skimming?: Skimming,
  ) {}

  /** Starts on one commit's files. Their results are in once `ready` resolves. */
  analyse(
    updates: readonly FileUpdate[],
    stored?: ReadonlyMap<string, ChunkResult>,
  ): { files: AnalysedUpdate[]; ready: Promise<unknown> } {
    // All files are split first, so that code which left one is known when it turns up in another.
    const files = updates.map((update) => ({ path: update.path, file: this.split(update) }));
    const waits = new Set<Promise<void>>();
    for (const { file } of files) if (isSource(file)) this.startChunks(file, waits, stored);
    const ready = Promise.all(waits);
    // The caller may stop before it gets to this commit.
    ready.catch(() => undefined);
    return { files, ready };
  }

  /** Parses what skimming left out, where following a commit's sites needs it. */
  async completeFor(files: readonly Versions[]): Promise<void> {
    if (!this.skimming) return;
    const waits = new Set<Promise<void>>();
    await readForFollowing(files, {
      cut: (file, previous) => {
        if (file.chunks.length > 0) return;
        cutFile(file, previous);
        if (previous) dropOutdated(file, previous);
        this.startChunks(file, waits);
      },
      parse: (chunks) => {
        for (const { file, placed } of chunks) {
          const chunk = placed.chunk!;
          if (chunk.pending !== UNPARSED) continue;
          const code = file.bytes.subarray(placed.start, placed.end);
          chunk.pending = this.pool.submit({ code, context: JSON.stringify(contextOf(file, placed, code)) });
          waits.add(chunk.pending.ready!);
        }
        return Promise.all(waits);
      },
    });
  }

  forget(paths: readonly string[]): void {
    for (const path of paths) this.latest.delete(path);
  }

  private startChunks(
    file: SourceFile,
    waits: Set<Promise<void>>,
    stored?: ReadonlyMap<string, ChunkResult>,
  ): void {
    for (const placed of file.chunks) {
      placed.chunk ??= this.chunkAt(file, placed, stored);
      if (placed.chunk.pending.ready) waits.add(placed.chunk.pending.ready);
    }
  }

  private split({ path, content }: FileUpdate): AnalysedUpdate["file"] {
    const previous = this.latest.get(path);
    const file =
      typeof content === "string"
        ? { path, skipReason: content }
        : content && splitFile(path, content, previous, this.skimming?.needsCutting);
    if (isSource(file)) this.latest.set(path, file);
    else this.latest.delete(path);
    if (!previous) return file;
    if (isSource(file)) dropOutdated(file, previous);
    for (const { old } of hunksBetween(previous.chunks, isSource(file) ? file.chunks : []))
      for (const { chunk } of old) if (chunk) this.retired.set(chunk.key, chunk);
    return file;
  }

  private chunkAt(file: SourceFile, placed: PlacedChunk, stored?: ReadonlyMap<string, ChunkResult>): Chunk {
    const code = file.bytes.subarray(placed.start, placed.end);
    const context = contextOf(file, placed, code);
    const job = { code, context: JSON.stringify(context) };
    const key = hash("sha1", job.context + hash("sha1", code), "base64");
    const known = this.retired.get(key);
    const isSkimmed = this.skimming?.needsParsing(file.path, code, context.imports) === false;
    if (known && (isSkimmed || known.pending !== UNPARSED)) return known;
    const result = stored?.get(key);
    const pending = isSkimmed ? UNPARSED : result ? { result, ready: undefined } : this.pool.submit(job);
    return { key, isFirst: context.isFirst, hasTidyGap: context.hasTidyGap, pending };
  }
}

function contextOf({ path, header }: SourceFile, placed: PlacedChunk, code: Buffer): ChunkContext {
  return {
    packageName: header.packageName,
    isTest: path.endsWith("_test.go"),
    isFirst: placed.start === 0,
    hasTidyGap: placed.hasTidyGap,
    imports: importsUsedBy(code, header.imports),
  };
}

/** Forgets the results of chunks whose text is the same but whose context is not. */
function dropOutdated({ bytes, header, chunks }: SourceFile, previous: SourceFile): void {
  const names = header === previous.header ? [] : namesThatChanged(header.imports, previous.header.imports);
  const isRenamed = header.packageName !== previous.header.packageName;
  // The version before may hold the same object.
  const drop = (placed: PlacedChunk): void => void (chunks[placed.index] = { ...placed, chunk: undefined });
  for (const placed of chunks) {
    if (!placed.chunk) continue;
    const { hasTidyGap, isFirst } = placed.chunk;
    if (isRenamed || hasTidyGap !== placed.hasTidyGap || isFirst !== (placed.start === 0)) drop(placed);
  }
  for (const name of names) {
    const word = Buffer.from(name === "." ? "" : name);
    let found = -1;
    for (const placed of chunks) {
      if (found < placed.start) found = bytes.indexOf(word, placed.start);
      if (found < 0) break;
      if (found < placed.end) drop(placed);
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
