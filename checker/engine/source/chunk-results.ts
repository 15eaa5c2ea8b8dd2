/** Gets a chunk's result in the cheapest way: from the chunk that it replaces, from a stored copy, or by running the rules. */
import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { ChunkContext, ChunkResult } from "@/checker/engine/chunk/result";
import type { ChunkRunner } from "@/checker/engine/chunk/run-rules";
import { isSameJson } from "@/checker/engine/snapshot/same-json";
import type { Answer } from "@/checker/engine/types/answer";
import type { PackageIndex } from "@/checker/engine/types/package-index";
import { importsUsedBy } from "./qualifiers";
import type { Chunk, ChunkAnalysis, SourceFile } from "./source-file";

/** A chunk's analysis as plain JSON. */
export interface StoredChunk {
  key: string;
  result: ChunkResult;
  asked?: { path: string; questions: [dir: string, topic: string, detail: string][]; hash: string };
}

// The results of this many lines of deleted chunks are remembered, in case the code was moved or the commit is reverted.
const RETIRED_LINES = 100_000;

const hashOf = (answers: readonly Answer[]): string =>
  hash("sha1", answers.map(({ fingerprint }) => fingerprint).join("\0"), "base64");

export function toStored({ key, result, asked }: ChunkAnalysis): StoredChunk {
  if (!asked) return { key, result };
  const questions = asked.answers.map(({ dir, topic, detail }): [string, string, string] => [
    dir,
    topic,
    detail,
  ]);
  return { key, result, asked: { path: asked.path, questions, hash: hashOf(asked.answers) } };
}

/** Whether the types that an analysis rests on still hold, for a chunk in this file. */
export function isCurrent({ asked }: ChunkAnalysis, path: string): boolean {
  return !asked || (asked.path === path && !asked.answers.some(({ isOutdated }) => isOutdated));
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

export class ChunkResults {
  parsedBytes = 0;
  private readonly retired = new LRUCache<string, ChunkAnalysis>({
    maxSize: RETIRED_LINES,
    sizeCalculation: ({ result }) => result.lines + 1,
  });

  constructor(
    private readonly runner: ChunkRunner,
    private readonly index: PackageIndex,
  ) {}

  retire(analysis: ChunkAnalysis): void {
    this.retired.set(analysis.key, analysis);
  }

  /**
   * Analyses a chunk that has no analysis, or an outdated one. If new types lead to the same result, the
   * chunk keeps its analysis, so nothing further has to be done for it. May throw `FolderNeeded`.
   */
  analyse(file: SourceFile, chunk: Chunk, stored?: ReadonlyMap<string, StoredChunk>): ChunkAnalysis {
    const { path } = file;
    const text = file.bytes.toString("utf8", chunk.start, chunk.end);
    const context = contextOf(file, chunk, text);
    const key = hash("sha1", JSON.stringify(context) + text, "base64");
    const known = this.retired.get(key);
    if (known && isCurrent(known, path)) return known;
    const { result, answers } = this.restore(stored?.get(key), path) ?? this.run(path, text, context);
    for (const { askers } of answers) askers.add(path);
    const asked = answers.length > 0 ? { path, answers } : undefined;
    if (chunk.analysis && isSameJson(chunk.analysis.result, result))
      return Object.assign(chunk.analysis, { asked });
    return { key, isFirst: context.isFirst, hasTidyGap: context.hasTidyGap, result, asked };
  }

  private restore(
    stored: StoredChunk | undefined,
    path: string,
  ): { result: ChunkResult; answers: Answer[] } | undefined {
    if (!stored) return undefined;
    const { result, asked } = stored;
    if (asked && asked.path !== path) return undefined;
    const answers = asked?.questions.map((question) => this.index.ask(...question)) ?? [];
    return !asked || asked.hash === hashOf(answers) ? { result, answers } : undefined;
  }

  private run(path: string, text: string, context: ChunkContext): { result: ChunkResult; answers: Answer[] } {
    const answers = new Set<Answer>();
    const result = this.runner.run({ text, context, resolver: () => this.index.resolverFor(path, answers) });
    this.parsedBytes += text.length;
    return { result, answers: [...answers] };
  }
}
