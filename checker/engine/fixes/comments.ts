/** A fix keeps every comment, and leaves what tools read in comments as it is and where it is. */
import { firstFrom, isDirective, isTrailing } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import type { Span } from "@/rules/rule";
import { contains, overlapping, type Proposal, type Rewrite } from "./rewrite";

/** Markers such as `+genclient`, `@Produce json`, `swagger:model` and `SPDX-License-Identifier: MIT`. */
const MARKER = /^(?:[+@#][A-Za-z]|[a-z][\w.-]*:\w|SPDX-|import "|want ["`])/;
/** What follows `//` or `/*` with no space in between, besides Go's own directives. */
const TIGHT_MARKER = /^\/[/*](?:line|sys|sysnb|noinspection)\s/;
const FENCE = /^(?:```|~~~)/;
const EXAMPLE_OUTPUT = /^(?:unordered )?output:/i;

const linesOf = (text: string): string[] =>
  text.split("\n").map((line) => line.replace(/^\s*(?:\/\/|\/\*|\*(?!\/))?\s*/, ""));

/** The lines of a comment's group, up to the one that holds an offset. */
function linesUpTo(offset: number, comment: GoNode, go: GoView): string[] {
  const { text } = comment.source;
  const { start } = (!isTrailing(comment) && go.commentsAbove(comment)[0]) || comment;
  const lineEnd = text.indexOf("\n", offset);
  return linesOf(text.slice(start, lineEnd < 0 ? undefined : lineEnd));
}

function isReadByTools(offset: number, comment: GoNode, go: GoView): boolean {
  if (isDirective(comment) || TIGHT_MARKER.test(comment.text)) return true;
  const lines = linesUpTo(offset, comment, go);
  const line = lines.at(-1)!;
  if (MARKER.test(line) || FENCE.test(line)) return true;
  if (lines.filter((each) => FENCE.test(each)).length % 2 === 1) return true;
  if (go.isTest && lines.some((each) => EXAMPLE_OUTPUT.test(each))) return true;
  // cgo compiles the comment above its import.
  return go
    .all("import_spec")
    .some((spec) => spec.text === '"C"' && comment.end <= spec.start && isAbove(comment, spec, go));
}

function isAbove(comment: GoNode, spec: GoNode, go: GoView): boolean {
  return [spec, spec.closest("import_declaration")!].some((node) => go.commentsAbove(node).includes(comment));
}

/** The comment that an edit changes on purpose, because it touches nothing else but white space. */
function editedComment({ start, end }: Span, go: GoView): GoNode | undefined {
  const { text } = go.root.source;
  return overlapping(go.comments, { start, end }).find(
    (comment) =>
      (start === end ? comment.start < start : start < comment.end && comment.start < end) &&
      text.slice(start, Math.max(start, comment.start)).trim() === "" &&
      text.slice(Math.min(end, comment.end), end).trim() === "",
  );
}

/** A rule may replace or delete such a comment as a whole, but not edit it as if it were prose. */
export function sparesToolComments({ edits }: Proposal, go: GoView): boolean {
  return edits.every((edit) => {
    const comment = editedComment(edit, go);
    return !comment || contains(edit, comment) || !isReadByTools(edit.start, comment, go);
  });
}

/** Such a fix needs no parsing. */
export function changesOnlyComments({ edits }: Proposal, go: GoView): boolean {
  return edits.every((edit) => {
    if ((go.root.source.text.slice(edit.start, edit.end) + edit.text).trim() === "") return true;
    const comment = editedComment(edit, go);
    return (
      comment && comment.start + 2 <= edit.start && edit.end <= comment.end && !/\n|\*\//.test(edit.text)
    );
  });
}

/** A directive that ends a line covers that line, and one on a line of its own covers the next. */
const keyOf = (comment: GoNode): string =>
  comment.text.trimEnd() + (isDirective(comment) && isTrailing(comment) ? "\nat the end of a line" : "");

export function keepsComments({ before, after }: Rewrite): boolean {
  const { comments, root } = before.go;
  if (comments.length === 0) return true;
  const edited = new Set(before.edits.map((edit) => editedComment(edit, before.go)));
  const left = new Map<string, number>();
  for (const key of after.go.comments.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  for (const comment of comments) {
    if (edited.has(comment)) continue;
    const key = keyOf(comment);
    if (!left.get(key)) return false;
    left.set(key, left.get(key)! - 1);
  }
  // A directive above a deleted line would come to cover the one after it.
  return before.edits.every(({ start, end }, at) => {
    const above = comments[firstFrom(comments, start) - 1];
    if (!above || !isDirective(above) || isTrailing(above) || editedComment({ start, end }, before.go))
      return true;
    const isDeletion = after.edits[at]!.start === after.edits[at]!.end;
    return !isDeletion || root.source.text.slice(above.end, start).trim() !== "";
  });
}
