import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { ChunkResult } from "../../engine/chunk/result";
import { resultOf } from "../../engine/source/analyser";
import type { SourceFile } from "../../engine/source/source-file";
import type { RuleSet } from "../../engine/snapshot/rule-set";

interface StoredAnalysis {
  /** Results name rules by their place in this list. */
  rules: string;
  chunks: [key: string, result: ChunkResult][];
}

const ruleList = ({ policy }: RuleSet): string => policy.rules.map(({ id }) => id).join();

export function packAnalysis(source: SourceFile, rules: RuleSet): Uint8Array<ArrayBuffer> {
  const chunks = source.chunks.map((placed): [string, ChunkResult] => [placed.chunk!.key, resultOf(placed)]);
  const stored: StoredAnalysis = { rules: ruleList(rules), chunks };
  return deflateRawSync(JSON.stringify(stored), { level: 1 });
}

/** Results by chunk key. A stale entry is harmless: no chunk will ask for its key. */
export function unpackAnalyses(packed: readonly Uint8Array[], rules: RuleSet): Map<string, ChunkResult> {
  const analyses = packed.map((data) => JSON.parse(inflateRawSync(data).toString()) as StoredAnalysis);
  return new Map(analyses.flatMap((analysis) => (analysis.rules === ruleList(rules) ? analysis.chunks : [])));
}
