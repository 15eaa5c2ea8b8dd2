import { hash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { ChunkResult } from "@/checker/engine/chunk/result";
import { resultOf } from "@/checker/engine/source/analyser";
import type { SourceFile } from "@/checker/engine/source/source-file";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";

interface StoredAnalysis {
  /** A hash of the rules' ids, since results name rules by their places. */
  rules: string;
  chunks: [key: string, result: ChunkResult][];
}

const rulesHash = ({ policy }: RuleSet): string =>
  hash("sha1", policy.rules.map(({ id }) => id).join(), "base64");

// Most files are small, and each result would otherwise keep a buffer of 16 kB alive.
const PACKING = { level: 1, memLevel: 5, chunkSize: 2048 };

export function analysisPacker(ruleSet: RuleSet): (source: SourceFile) => Uint8Array<ArrayBuffer> {
  const rules = rulesHash(ruleSet);
  return (source) => {
    const chunks = source.chunks.map((placed): [string, ChunkResult] => [
      placed.chunk!.key,
      resultOf(placed),
    ]);
    return deflateRawSync(JSON.stringify({ rules, chunks } satisfies StoredAnalysis), PACKING);
  };
}

/** Results by chunk key. A stale entry is harmless: no chunk will ask for its key. */
export function unpackAnalyses(packed: readonly Uint8Array[], ruleSet: RuleSet): Map<string, ChunkResult> {
  const wanted = rulesHash(ruleSet);
  return new Map(
    packed.flatMap((data) => {
      const { rules, chunks } = JSON.parse(inflateRawSync(data, PACKING).toString()) as StoredAnalysis;
      return rules === wanted ? chunks : [];
    }),
  );
}
