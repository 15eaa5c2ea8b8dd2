/**
 * The checks that every fix passes, whether a built-in rule or a `replace` proposes it.
 *
 * The edits are made in a copy of the chunk, which is parsed and compared with the original. A fix is dropped,
 * and its finding is left to be fixed by hand, if the copy
 *
 * - loses a comment, or changes one that a tool reads (comments.ts);
 * - has an error that the compiler would report (compile-errors.ts);
 * - has a name that refers to something else (names.ts);
 * - runs a call or reads a variable at another time, or another number of times (evaluation.ts);
 * - groups its operands in another way, or gives a value or a variable another type (types.ts).
 *
 * Only what is known counts against a fix. A rule whose rewrite needs a certain type must ask for it itself.
 */
import type { Fix } from "@/rules/rule";
import type { ChunkFix } from "@/checker/engine/chunk/result";
import type { ChunkReader, ChunkView } from "@/checker/engine/chunk/view";
import { Unreadable } from "@/checker/engine/limits";
import { changesOnlyComments, keepsComments, sparesToolComments } from "./comments";
import { addsCompileError } from "./compile-errors";
import { keepsEvaluation } from "./evaluation";
import { keepsOtherNames, namesMeanTheSame, reachOf } from "./names";
import { areApart, type Proposal, proposalOf, Rewrite } from "./rewrite";
import { keepsTypes } from "./types";

/** How much text may be parsed for one rule's fixes in one chunk: this, and a few times the chunk. */
const SPARE_CHARACTERS = 2_000_000;
const SPARE_COPIES = 4;

/** For each fix, the offsets that it reaches. Undefined unless all of them are safe. */
function checkTogether(
  proposals: readonly Proposal[],
  chunk: ChunkView,
  read: ChunkReader,
): number[][] | undefined {
  let rewrite: Rewrite;
  try {
    rewrite = new Rewrite(proposals, chunk, read);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
  const { changes } = rewrite;
  // Types come last, because each question makes the chunk depend on another declaration.
  const isSafe =
    keepsComments(rewrite) &&
    keepsOtherNames(rewrite) &&
    !addsCompileError(rewrite) &&
    changes.every((change) => namesMeanTheSame(change) && keepsEvaluation(change) && keepsTypes(change));
  return isSafe ? changes.map(reachOf) : undefined;
}

/** Those of one rule's fixes in a chunk that are safe. They are tried together, so most chunks are parsed once. */
export function safeFixes(fixes: readonly Fix[], chunk: ChunkView, read: ChunkReader): Map<Fix, ChunkFix> {
  const safe = new Map<Fix, ChunkFix>();
  // An empty edit widens a fix, so that `idiometer fix` makes the fixes within its reach in a later round.
  const accept = ({ fix, edits }: Proposal, reach: readonly number[] = []): void => {
    const all = [...edits, ...reach.map((offset) => ({ start: offset, end: offset, text: "" }))];
    safe.set(fix, { edits: all.map(({ start, end, text }) => [start, end, text]), imports: fix.imports });
  };
  const { length } = chunk.root.source.text;
  let allowance = SPARE_CHARACTERS + SPARE_COPIES * length;
  const check = (proposals: readonly Proposal[]): void => {
    if (proposals.length === 0 || allowance < 0) return;
    if (areApart(proposals)) {
      allowance -= length;
      const reaches = checkTogether(proposals, chunk, read);
      if (reaches) return proposals.forEach((proposal, at) => accept(proposal, reaches[at]));
    }
    if (proposals.length === 1) return;
    const half = proposals.length >> 1;
    check(proposals.slice(0, half));
    check(proposals.slice(half));
  };
  const ofCode: Proposal[] = [];
  for (const proposal of fixes.flatMap((fix) => proposalOf(fix) ?? [])) {
    if (!sparesToolComments(proposal, chunk)) continue;
    if (changesOnlyComments(proposal, chunk)) accept(proposal);
    else ofCode.push(proposal);
  }
  check(ofCode.sort((a, b) => a.start - b.start));
  return safe;
}
