import { hash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { pagesUpTo, type Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { readAnalyses, saveAnalyses } from "@/prisma/store/history/write";
import { type StoredChunk, toStored } from "@/checker/engine/source/chunk-results";
import { yieldIfBusy } from "@/checker/engine/event-loop";
import type { FileReport } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import type { SourceFile } from "@/checker/engine/source/source-file";

interface StoredAnalysis {
  /** A hash of the rules' ids, because results refer to rules by index. */
  rules: string;
  chunks: StoredChunk[];
}

// Most files are small. With zlib's default chunk size, each one would keep a 16 kB buffer alive.
const COMPRESSION = { level: 1, memLevel: 5, chunkSize: 2048 };

/** Stores each file's chunk results, so that a later engine need not parse them again. It is only a cache. */
export class AnalysisCache {
  private readonly rulesHash: string;
  private readonly saved = new WeakSet<FileReport>();

  constructor(
    private readonly db: Database,
    private readonly historyId: number,
    { policy }: RuleSet,
    private readonly files: ReadonlyMap<string, Row<"File">>,
  ) {
    this.rulesHash = hash("sha1", policy.rules.map(({ id }) => id).join(), "base64");
  }

  /** Results by chunk key. An outdated entry is harmless, because no chunk has its key or its types. */
  async read(fileIds: number[]): Promise<Map<string, StoredChunk>> {
    const results = new Map<string, StoredChunk>();
    for (const data of await readAnalyses(this.db, this.historyId, fileIds)) {
      const { rules, chunks } = JSON.parse(inflateRawSync(data, COMPRESSION).toString()) as StoredAnalysis;
      if (rules === this.rulesHash) for (const chunk of chunks) results.set(chunk.key, chunk);
      await yieldIfBusy();
    }
    return results;
  }

  /** Notes reports whose results all came from this cache, so that `save` skips them. */
  markSaved(reports: readonly FileReport[]): void {
    for (const report of reports) this.saved.add(report);
  }

  async save(reports: readonly FileReport[]): Promise<void> {
    const { historyId } = this;
    const unsaved = reports.filter((report) => report.source && !this.saved.has(report));
    for (const { gte, lt } of pagesUpTo(unsaved.length)) {
      const rows = [];
      for (const { path, source } of unsaved.slice(gte, lt)) {
        rows.push({ historyId, fileId: this.files.get(path)!.id, data: this.compress(source!) });
        await yieldIfBusy();
      }
      await saveAnalyses(this.db, rows);
    }
  }

  private compress(source: SourceFile): Uint8Array<ArrayBuffer> {
    const stored: StoredAnalysis = {
      rules: this.rulesHash,
      chunks: source.chunks.map(({ analysis }) => toStored(analysis!)),
    };
    return deflateRawSync(JSON.stringify(stored), COMPRESSION);
  }
}
