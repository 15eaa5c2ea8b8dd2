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

// As git's own default.
const RENAME_LIKENESS = 0.5;

function contentOf({ source, text }: FileReport): string | undefined {
  const content = source?.bytes ?? text;
  return content && hash("sha1", content);
}

/** Its lines of code. What stands above the package clause is mostly a licence that all files share. */
function linesOf({ source }: FileReport): Set<string> {
  const lines =
    source?.bytes
      .toString("latin1")
      .replace(/[^\S\n]+/g, "")
      .split("\n") ?? [];
  const body = lines.slice(source?.header.packageLine).filter((line) => /\w/.test(line));
  return new Set(body.length > 0 ? body : lines);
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
      // A kept name settles a tie.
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
