/** Tells the suppressions that a commit added or widened from those that only moved. */
import { SCOPES } from "@/checker/engine/chunk/result";
import type { FilePair } from "@/checker/engine/lifecycle/files";
import { Pairing } from "@/checker/engine/lifecycle/pairing";
import { type Comment, commentsIn } from "./comments";
import type { Wording } from "./file-suppressions";
import { currentName, isNameAmong } from "./names";

export interface FollowedComment extends Comment {
  /** The id of its pair of files. */
  file: number;
}

/** A comment with no names stands for all of its linter's checks. */
function namesOf({ reach, names, linters }: Wording): string[] {
  return reach === "none" ? [] : (names.length > 0 ? names : linters).map(currentName);
}

function namesMore(before: Wording, after: Wording): boolean {
  const had = namesOf(before);
  if (had.includes("all") || after.linters.every((linter) => had.includes(currentName(linter)))) return false;
  return namesOf(after).some((name) => !had.some((old) => isNameAmong(old, [name])));
}

/** Whether it names more than it did, or was moved to where it covers more. */
export function isWider(before: Comment, after: Comment): boolean {
  // A trailing comment that is put above its one line of code covers no more than it did.
  const coversMore = after.isLong && SCOPES.indexOf(after.scope) > SCOPES.indexOf(before.scope);
  return coversMore || namesMore(before.wording, after.wording);
}

/** Pairs the comments from before a commit with those after it, the surest matches first. */
export function followComments(files: readonly FilePair[]): Pairing<FollowedComment> {
  const side = (name: "before" | "after"): FollowedComment[] =>
    files.flatMap(({ id, [name]: report }) =>
      report ? commentsIn(report).map((comment) => Object.assign(comment, { file: id })) : [],
    );
  return new Pairing(side("before"), side("after"))
    .byKey(({ file, declared, code, wording }) => `${file} ${declared} ${code} ${wording.text}`)
    .byKey(({ code, wording }) => `${code} ${wording.text}`)
    .byKey(({ file, declared, code }) => `${file} ${declared} ${code}`)
    .byKey(({ file, declared, wording }) => `${file} ${declared} ${wording.text}`)
    .byKey(({ declared, wording }) => `${declared} ${wording.text}`)
    .byKey(({ code, wording }) => `${code} ${namesOf(wording).join()}`)
    .byKey(({ file, declared, wording }) => `${file} ${declared} ${namesOf(wording).join()}`)
    .byKey(({ file, wording }) => `${file} ${wording.text}`)
    .byKey(
      ({ file, declared }) => `${file} ${declared}`,
      (before, after) => !isWider(before, after),
    );
}
