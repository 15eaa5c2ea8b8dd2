import * as z from "zod";
import { goRegExp, regExpMistake } from "@/lib/patterns";
import { isTrailing } from "@/rules/go/comments";
import type { GoNode, Place } from "@/rules/go/node";
import { specsOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { stringsIn } from "@/rules/peers";
import type { CheckSettings } from "@/rules/rule";

const SCOPES = ["declarations", "toplevel", "noinline", "all"] as const;

/** A Go regular expression, as an option. */
export const pattern = z.string().superRefine((source, context) => {
  const message = regExpMistake(source);
  if (message) context.addIssue({ code: "custom", message });
});

export const commentOptions = z.strictObject({
  scope: z
    .enum(SCOPES)
    .default("declarations")
    .describe("Comments on declarations, all at the top level, all but those after code, or all."),
  ignore: z.array(pattern).default([]).describe("Go regular expressions for the lines that are not prose."),
});

export type CommentOptions = z.infer<typeof commentOptions>;

/** An unknown scope is passed on, for the options' schema to refuse. */
export function followGodot(settings: CheckSettings): CommentOptions {
  return {
    scope: (settings.scope || "declarations") as CommentOptions["scope"],
    ignore: stringsIn(settings.exclude),
  };
}

/** One line of a comment, without its markers. */
interface CommentLine extends Place {
  text: string;
  /** The offset of its text in the chunk. */
  start: number;
  /** False for indented code, a directive, a tag, a line that ends in a URL, and an ignored one. */
  isProse: boolean;
}

export interface CommentGroup {
  first: GoNode;
  isDoc: boolean;
  lines: CommentLine[];
}

const NOT_PROSE = /^(?: {2}| ?\t|export )|^\s*(?:\+?[a-z\d-]+:|#[a-z]+(?:\s|$)|\+build)|[a-z]:\/\/\S+\s*$/;
/** A cgo preamble, and the output that an example expects. */
const NOT_A_TEXT = /^\/\*[^]*#(?:include|define)|^\/\/ (?:Output|Unordered output):/;

function linesOf(comment: GoNode, ignore: readonly string[]): CommentLine[] {
  const whole = comment.text;
  let start = comment.start + 2;
  return (whole[1] === "*" ? whole.slice(2, -2) : whole.slice(2)).split("\n").map((text, index) => {
    const isProse = !NOT_PROSE.test(text) && !ignore.some((source) => goRegExp(source)(text));
    const line = { text, start, isProse, row: comment.row + index, column: index === 0 ? comment.column : 0 };
    start += text.length + 1;
    return line;
  });
}

/** Comments on adjacent lines. One that follows code stands alone. */
function groupsIn(go: GoView): GoNode[][] {
  const groups: GoNode[][] = [];
  let open: GoNode[] | undefined;
  for (const comment of go.comments) {
    const isAfterCode = comment.column > 0 && isTrailing(comment);
    if (open && !isAfterCode && comment.row - open.at(-1)!.endRow <= 1) open.push(comment);
    else groups.push((open = [comment]));
    if (isAfterCode) open = undefined;
  }
  return groups;
}

/** The chunk's comments that are in scope. */
export function commentGroups(go: GoView, { scope, ignore }: CommentOptions): CommentGroup[] {
  if (go.comments.length === 0) return [];
  const declarations = go.root.children.filter(({ type }) => type !== "package_clause");
  const isInList = (comment: GoNode): boolean =>
    declarations.some(
      (declaration) =>
        declaration.contains(comment) &&
        !declaration.child("parameters") &&
        specsOf(declaration).at(-1)?.end !== declaration.end,
    );
  return groupsIn(go).flatMap((comments) => {
    const first = comments[0]!;
    const isDoc = first.column === 0 && declarations.some(({ row }) => row === comments.at(-1)!.endRow + 1);
    const isInScope =
      isDoc ||
      scope === "all" ||
      (scope === "noinline" && !isTrailing(first)) ||
      (scope === "toplevel" && first.column === 0) ||
      (first.column === 1 && isInList(first));
    if (!isInScope || NOT_A_TEXT.test(first.text)) return [];
    return { first, isDoc, lines: comments.flatMap((comment) => linesOf(comment, ignore)) };
  });
}
