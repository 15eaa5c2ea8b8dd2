import { Unreadable } from "@/checker/engine/limits";
import type { GoParser } from "@/checker/engine/parser";
import { applyEdits, withItsLine, withoutOverlaps } from "./edits";
import { formatChanged, formatWhole } from "./format";
import { importEdits } from "./imports";
import {
  type Proposal,
  type Surroundings,
  importOf,
  isReplaced,
  objectionTo,
  rivalOf,
  usualName,
  withAliases,
} from "./meaning";
import { type Import, ParsedFile } from "./parsed-file";

export interface DeclinedFix {
  rule: string;
  line: number;
  reason: string;
  /** The fix itself is wrong, as opposed to not suiting this place. */
  isFault: boolean;
}

export interface Round {
  text: string;
  made: Proposal[];
  declined: DeclinedFix[];
}

export interface FileRequest extends Surroundings {
  parser: GoParser;
  /** False where gofmt's finding is suppressed: the lines that no fix touches stay as they are. */
  formatsAll: boolean;
}

/** The text with the fixes made, its imports mended, and formatted. Undefined if that is not Go. */
function rewritten(
  fixes: readonly Proposal[],
  { file, parser, formatsAll }: FileRequest,
): string | undefined {
  const edits = fixes.flatMap((fix) =>
    withAliases(fix, file).edits.map((edit) => withItsLine(edit, file.text)),
  );
  const paths = [...new Set(fixes.flatMap((fix) => fix.imports))];
  const rivals = paths.flatMap((path) => rivalOf(path, file)?.path ?? []);
  try {
    const edited = new ParsedFile(parser, applyEdits(file.text, edits));
    const hasFallenUnused = (each: Import): boolean =>
      edited.usesOf(each).length === 0 && file.usesOf(each).length > 0;
    const removed = edited.imports.filter(
      (each) => each.path !== "C" && (rivals.includes(each.path) || hasFallenUnused(each)),
    );
    const added = paths.filter(
      (path) => !importOf(path, edited) && edited.usesOf({ names: [usualName(path)] }).length > 0,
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
    const objection = objectionTo(fix, request);
    if (objection) reasons.set(fix, objection);
  }
  for (;;) {
    const made = withoutOverlaps(proposals.filter((fix) => !reasons.has(fix)));
    const known = reasons.size;
    for (const path of new Set(made.flatMap((fix) => fix.imports))) {
      const rival = rivalOf(path, file);
      if (!rival || isReplaced(rival, path, made, file)) continue;
      for (const fix of made.filter(({ imports }) => imports.includes(path)))
        reasons.set(fix, `the file still needs ${rival.path}, which has the same name as ${path}`);
    }
    if (reasons.size > known) continue;
    const text = made.length > 0 ? rewritten(made, request) : file.text;
    if (text !== undefined) {
      const declined = [...reasons].map(([fix, reason]) => ({
        rule: fix.rule,
        line: fix.line,
        reason,
        isFault: faults.has(fix),
      }));
      return { text, made, declined };
    }
    const broken = made.filter((fix) => rewritten([fix], request) === undefined);
    // If each is sound alone, the first goes now and the others wait.
    for (const fix of broken.length > 0 ? broken : made.slice(1)) {
      faults.add(fix);
      reasons.set(fix, "gofmt cannot parse the result");
    }
  }
}
