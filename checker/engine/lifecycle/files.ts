import { hash } from "node:crypto";
import { basename } from "node:path/posix";
import type { FileReport } from "@/checker/engine/snapshot/report";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import { Pairing, once } from "./pairing";

/** One file on both sides of a commit, perhaps under two paths. */
export interface FilePair {
  id: number;
  before: FileReport | undefined;
  after: FileReport | undefined;
}

/** The share of lines that a renamed file must keep. It is git's default too. */
export const RENAME_LIKENESS = 0.5;

function contentOf({ source, text }: FileReport): string | undefined {
  const content = source?.bytes ?? text;
  return content && hash("sha1", content);
}

/** A file's lines of code. Those above the package clause are left out: all files share their licence. */
export function distinctLines(bytes: Buffer, packageLine = 0): Set<string> {
  const lines = bytes
    .toString("latin1")
    .replace(/[^\S\n]+/g, "")
    .split("\n");
  const body = lines.slice(packageLine).filter((line) => /\w/.test(line));
  return new Set(body.length > 0 ? body : lines);
}

function linesOf({ source }: FileReport): Set<string> {
  return source ? distinctLines(source.bytes, source.header.packageLine) : new Set();
}

/** Joins each deleted file to the added one that it became, if any. */
export function pairFiles(changes: readonly ReportChange[]): FilePair[] {
  const deleted = changes.flatMap(({ before, after }) => (before && !after ? [before] : []));
  const added = changes.flatMap(({ before, after }) => (after && !before ? [after] : []));
  const hasSameName = (a: FileReport, b: FileReport): boolean => basename(a.path) === basename(b.path);
  const renames = new Pairing(deleted, added)
    .byKey(contentOf, hasSameName)
    .byKey(contentOf)
    .byLikeness(
      once(linesOf),
      // In a tie, prefer the file with the same name.
      (a, b) => RENAME_LIKENESS - (hasSameName(a, b) ? 0.05 : 0),
    );
  const sides = [
    ...changes.filter(({ before, after }) => before && after),
    ...renames.pairs.map(([before, after]) => ({ before, after })),
    ...renames.before.map((before) => ({ before, after: undefined })),
    ...renames.after.map((after) => ({ before: undefined, after })),
  ];
  return sides.map(({ before, after }, id) => ({ id, before, after }));
}
