import type { ChunkContext, ChunkResult } from "@/checker/engine/chunk/result";
import { MAX_FILE_BYTES } from "@/checker/engine/limits";
import type { Answer } from "@/checker/engine/types/answer";
import type { ScannedDeclaration } from "@/checker/engine/types/scan";
import { countNewlines, findCut, isCut, skipBlankLines, startsWith } from "./cuts";
import { type Header, isGenerated, readHeader } from "./header";

/** What was found in a chunk. Every version of a file that has the same chunk shares this object. */
export interface ChunkAnalysis extends Pick<ChunkContext, "isFirst" | "hasTidyGap"> {
  /** A hash of the chunk's text and context. */
  key: string;
  result: ChunkResult;
  /** If a rule asked about types: the file that the chunk was in, and the answers that the result rests on. */
  asked?: { path: string; answers: readonly Answer[] };
}

/** A stretch of a file that parses by itself: usually one top-level declaration with its comments. */
export interface Chunk {
  /** Its index among the file's chunks. */
  index: number;
  /** Byte offsets into the file. */
  start: number;
  end: number;
  /** Its first line, counted from 1. */
  line: number;
  newlines: number;
  /** False for a last chunk that ends in the middle of a declaration or a line. */
  isClosed: boolean;
  hasTidyGap: boolean;
  /** Undefined until it is analysed, unless the file's previous version had the same chunk. */
  analysis: ChunkAnalysis | undefined;
  /** Undefined until the package index needs them. */
  declarations: ScannedDeclaration[] | undefined;
}

export interface SourceFile {
  path: string;
  bytes: Buffer;
  header: Header;
  lineCount: number;
  chunks: Chunk[];
}

export interface SkippedFile {
  path: string;
  skipReason: string;
}

/** A file's new content. `content` is undefined if the file was deleted, and a reason if it cannot be read. */
export interface FileUpdate {
  path: string;
  content: Buffer | string | undefined;
}

export function isSource(file: SourceFile | SkippedFile | undefined): file is SourceFile {
  return file !== undefined && "chunks" in file;
}

// How far to look for a chunk in the previous version. One that moved further is found by its key instead.
export const NEARBY_CHUNKS = 100;
const BOM = Buffer.from("\ufeff");

/** Without a byte order mark, and with "\n" ending each line. */
export function normalised(raw: Buffer): Buffer {
  const bytes = startsWith(raw, 0, BOM) ? raw.subarray(BOM.length) : raw;
  return bytes.includes(13)
    ? Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")
    : bytes;
}

/** Reads a file's header and cuts it into chunks. Undefined for generated code that cannot be read. */
export function splitFile(
  path: string,
  raw: Buffer,
  previous?: SourceFile,
): SourceFile | SkippedFile | undefined {
  const bytes = normalised(raw);
  const headerLength = previous?.header.length ?? 0;
  const hasSameHeader = previous?.bytes.subarray(0, headerLength).equals(bytes.subarray(0, headerLength));
  const skip = (skipReason: string): SkippedFile | undefined =>
    isGenerated(bytes) ? undefined : { path, skipReason };
  if (raw.length > MAX_FILE_BYTES) return skip(`larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
  if (raw[0]! >= 0xfe) return skip("does not parse: Go needs UTF-8, and this looks like UTF-16");
  const header = hasSameHeader ? previous?.header : readHeader(bytes);
  if (!header) return skip("does not parse: it has no package clause");
  const file: SourceFile = { path, bytes, header, lineCount: 0, chunks: [] };
  cutFile(file, previous);
  return file;
}

/** Fills in the chunks of a file. Those whose text is unchanged take their analysis from `previous`. */
function cutFile(file: SourceFile, previous?: SourceFile): void {
  const { bytes, chunks } = file;
  const earlier = previous?.chunks ?? [];
  const hasText = (old: Chunk, start: number, end: number): boolean =>
    end - start === old.end - old.start &&
    end <= bytes.length &&
    bytes.compare(previous!.bytes, old.start, old.end, start, end) === 0;
  let expected = 0;
  let line = 1;
  for (let start = 0; start < bytes.length;) {
    // Try the chunk that came next in the previous version: comparing is far cheaper than scanning and hashing.
    let same = earlier[expected];
    let cut = same && start + same.end - same.start;
    if (!(same?.isClosed && hasText(same, start, cut!) && isCut(bytes, cut!))) {
      const end = (cut = findCut(bytes, start)) ?? bytes.length;
      const last = Math.min(earlier.length, expected + NEARBY_CHUNKS);
      let found = Math.max(0, expected - NEARBY_CHUNKS);
      while (found < last && !hasText(earlier[found]!, start, end)) found++;
      same = found < last ? earlier[(expected = found)] : undefined;
    }
    if (same) expected++;
    const end = cut ?? bytes.length;
    const next = skipBlankLines(bytes, end);
    const newlines = same?.newlines ?? countNewlines(bytes, start, end);
    const hasTidyGap = next === (next === bytes.length ? end : end + 1);
    const index = chunks.length;
    const isClosed = cut !== undefined;
    const isUnmoved =
      same?.start === start &&
      same.index === index &&
      same.line === line &&
      same.isClosed === isClosed &&
      same.hasTidyGap === hasTidyGap;
    chunks.push(
      isUnmoved
        ? same!
        : {
            index,
            start,
            end,
            line,
            newlines,
            isClosed,
            hasTidyGap,
            analysis: same?.analysis,
            declarations: same?.declarations,
          },
    );
    line += newlines + countNewlines(bytes, end, next);
    start = next;
  }
  file.lineCount = bytes.at(-1) === 10 ? line - 1 : line;
}
