import type { FileReport } from "@/checker/engine/snapshot/report";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import type { FileUpdate } from "@/checker/engine/source/source-file";
import { readHeader } from "@/checker/engine/source/header";
import { distinctLines, pairFiles, RENAME_LIKENESS } from "./files";
import { once, Pairing } from "./pairing";

/** A file that one commit both renamed and made unreadable. */
export interface BrokenRename {
  current: FileUpdate;
  /** Its last readable content, from its old path. */
  lastReadable: Buffer;
}

/** Pairs each new file that cannot be read with the deleted file that it resembles, if there is one. */
export function findBrokenRenames(
  updates: readonly FileUpdate[],
  changes: readonly ReportChange[],
): BrokenRename[] {
  const unreadable = changes.flatMap(({ before, after }) => (!before && after?.isUnreadable ? [after] : []));
  if (unreadable.length === 0) return [];
  const deleted = pairFiles(changes).flatMap(({ before, after }) =>
    before?.source && !after ? [before] : [],
  );
  const contents = new Map(updates.map(({ path, content }) => [path, content]));
  const linesOf = ({ path, source }: FileReport): Set<string> => {
    const bytes = source?.bytes ?? contents.get(path);
    return Buffer.isBuffer(bytes) ? distinctLines(bytes, readHeader(bytes)?.packageLine) : new Set();
  };
  const { pairs } = new Pairing(deleted, unreadable).byLikeness(once(linesOf), () => RENAME_LIKENESS);
  return pairs.map(([before, { path }]) => ({
    current: { path, content: contents.get(path) },
    lastReadable: before.source!.bytes,
  }));
}
