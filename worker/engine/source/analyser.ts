import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { ChunkContext, ChunkResult } from "../chunk/result";
import type { ParserPool } from "../pool";
import { importsUsedBy } from "./qualifiers";
import { readForFollowing, type Skimming, UNPARSED, type Versions } from "./skimming";
import {
  type Chunk,
  cutFile,
  splitFile,
  type PlacedChunk,
  type SkippedFile,
  type SourceFile,
  withoutSharedEnds,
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
      cut: (file) => {
        if (file.chunks.length > 0) return;
        cutFile(file);
        this.startChunks(file, waits);
      },
      parse: (chunks) => {
        for (const { file, placed } of chunks) {
          const chunk = placed.chunk!;
          if (chunk.pending !== UNPARSED) continue;
          const code = file.bytes.subarray(placed.start, placed.end);
          chunk.pending = this.pool.submit({ code, context: JSON.stringify(chunk.context) });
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
    const [old, now] = withoutSharedEnds(previous.chunks, isSource(file) ? file.chunks : []);
    const kept = new Set(now.map((placed) => placed.chunk));
    for (const { chunk } of old) if (chunk && !kept.has(chunk)) this.retired.set(chunk.key, chunk);
    return file;
  }

  private chunkAt(file: SourceFile, placed: PlacedChunk, stored?: ReadonlyMap<string, ChunkResult>): Chunk {
    const code = file.bytes.subarray(placed.start, placed.end);
    const context: ChunkContext = {
      packageName: file.header.packageName,
      isTest: file.path.endsWith("_test.go"),
      isFirst: placed.start === 0,
      hasTidyGap: placed.hasTidyGap,
      imports: importsUsedBy(code, file.header.imports),
    };
    const job = { code, context: JSON.stringify(context) };
    const key = hash("sha1", Buffer.concat([Buffer.from(job.context), code]), "base64");
    const known = this.retired.get(key);
    const isSkimmed = this.skimming?.needsParsing(file.path, code, context.imports) === false;
    if (known && (isSkimmed || known.pending !== UNPARSED)) return known;
    if (isSkimmed) return { key, context, pending: UNPARSED };
    const result = stored?.get(key);
    return {
      key,
      context,
      pending: result ? { result, ready: undefined } : this.pool.submit(job),
    };
  }
}

/** Forgets the results of chunks whose text is the same but whose context is not. */
function dropOutdated(file: SourceFile, previous: SourceFile): void {
  if (file.header !== previous.header)
    for (const name of namesThatChanged(file, previous)) dropUsersOf(name, file);
  for (const placed of file.chunks) {
    const context = placed.chunk?.context;
    if (!context) continue;
    const isOutdated =
      context.hasTidyGap !== placed.hasTidyGap ||
      context.isFirst !== (placed.start === 0) ||
      context.packageName !== file.header.packageName;
    if (isOutdated) placed.chunk = undefined;
  }
}

function dropUsersOf(importName: string, { bytes, chunks }: SourceFile): void {
  const name = Buffer.from(importName === "." ? "" : importName);
  let found = -1;
  for (const placed of chunks) {
    if (found < placed.start) found = bytes.indexOf(name, placed.start);
    if (found < 0) return;
    if (found < placed.end) placed.chunk = undefined;
  }
}

function namesThatChanged(...files: SourceFile[]): string[] {
  const [now, before] = files.map((file) => {
    const paths = new Map<string, string>();
    for (const [name, path] of file.header.imports) paths.set(name, `${paths.get(name) ?? ""} ${path}`);
    return paths;
  }) as [Map<string, string>, Map<string, string>];
  return [...new Set([...now.keys(), ...before.keys()])].filter((name) => now.get(name) !== before.get(name));
}
