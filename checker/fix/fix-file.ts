import { Unreadable } from "@/checker/engine/limits";
import type { GoParser } from "@/checker/engine/parser";
import { applyEdits, expandDeletion, withoutOverlaps } from "./edits";
import { formatChanged, formatWhole } from "./format";
import { importEdits } from "./imports";
import {
  type Proposal,
  importOf,
  isReplaced,
  findConflict,
  findClashingImport,
  defaultName,
  withAliases,
} from "./proposals";
import { type Import, ParsedFile } from "./parsed-file";

export interface DeclinedFix {
  rule: string;
  line: number;
  reason: string;
  /** True if the fix is faulty, and false if it only does not apply here. */
  isFault: boolean;
}

export interface Round {
  text: string;
  made: Proposal[];
  declined: DeclinedFix[];
}

interface FileRequest {
  file: ParsedFile;
  parser: GoParser;
  /** Whether to format the whole file, or only the declarations that a fix changes. */
  formatsAll: boolean;
}

/** Makes the fixes, updates the imports and formats the text. Undefined if the result is not valid Go. */
function applyFixes(
  fixes: readonly Proposal[],
  { file, parser, formatsAll }: FileRequest,
): string | undefined {
  const edits = fixes.flatMap((fix) =>
    withAliases(fix, file).edits.map((edit) => expandDeletion(edit, file.text)),
  );
  const paths = [...new Set(fixes.flatMap((fix) => fix.imports))];
  const clashes = paths.flatMap((path) => findClashingImport(path, file)?.path ?? []);
  try {
    const edited = new ParsedFile(parser, applyEdits(file.text, edits));
    const isNowUnused = (each: Import): boolean =>
      edited.usesOf(each).length === 0 && file.usesOf(each).length > 0;
    const removed = edited.imports.filter(
      (each) => each.path !== "C" && (clashes.includes(each.path) || isNowUnused(each)),
    );
    const added = paths.filter(
      (path) => !importOf(path, edited) && edited.usesOf({ names: [defaultName(path)] }).length > 0,
    );
    const text = applyEdits(edited.text, importEdits(edited, removed, added, parser));
    // gofmt cannot read some valid files, such as one with a generic method.
    return (formatsAll ? formatWhole(text) : undefined) ?? formatChanged(text, file.text);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Makes as many of a file's fixes as can be made together. The rest are found again in the new text. */
export function fixOnce(proposals: readonly Proposal[], request: FileRequest): Round {
  const { file } = request;
  const reasons = new Map<Proposal, string>();
  const faults = new Set<Proposal>();
  for (const fix of proposals) {
    const conflict = findConflict(fix, file);
    if (conflict) reasons.set(fix, conflict);
  }
  for (;;) {
    const made = withoutOverlaps(proposals.filter((fix) => !reasons.has(fix)));
    const known = reasons.size;
    for (const path of new Set(made.flatMap((fix) => fix.imports))) {
      const clash = findClashingImport(path, file);
      if (!clash || isReplaced(clash, path, made, file)) continue;
      for (const fix of made.filter(({ imports }) => imports.includes(path)))
        reasons.set(fix, `the file still needs ${clash.path}, which has the same name as ${path}`);
    }
    if (reasons.size > known) continue;
    const text = made.length > 0 ? applyFixes(made, request) : file.text;
    if (text !== undefined) {
      const declined = [...reasons].map(([fix, reason]) => ({
        rule: fix.rule,
        line: fix.line,
        reason,
        isFault: faults.has(fix),
      }));
      return { text, made, declined };
    }
    const broken = made.filter((fix) => applyFixes([fix], request) === undefined);
    // If each fix is valid on its own, make the first now and leave the others for the next round.
    for (const fix of broken.length > 0 ? broken : made.slice(1)) {
      faults.add(fix);
      reasons.set(fix, "gofmt cannot parse the result");
    }
  }
}
