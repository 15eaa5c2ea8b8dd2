import { firstFrom, isTrailing } from "../../../rules/go/comments";
import type { GoNode } from "../../../rules/go/node";
import type { ChunkSyntax } from "../syntax/read-chunk";
import type { Directive } from "./result";

const NAMES = String.raw`([\w*-]+(?:\s*,\s*[\w*-]+)*)`;
const IGNORE = new RegExp(
  String.raw`^//\s*(?:(?:idiometer:ignore|lint:(file-)?ignore)\s+${NAMES}|nolint(?::\s*${NAMES}|(?=\s|//|$)))`,
);
const REVIVE = new RegExp(String.raw`^//\s*revive:(disable|enable)(-line|-next-line)?(?::${NAMES}|(?=\s|$))`);

function namesIn(list: string | undefined): string[] {
  const names = list?.toLowerCase().split(/\s*,\s*/) ?? [];
  return names.includes("all") ? [] : names;
}

/** The suppression comments of a chunk, each with the rows that it covers. */
export function directivesIn(syntax: ChunkSyntax): Directive[] {
  const directives: Directive[] = [];
  for (const comment of syntax.comments) {
    const directive = ignoreDirective(comment, syntax) ?? reviveDirective(comment, syntax);
    if (directive) directives.push(directive);
  }
  return directives;
}

function ignoreDirective(comment: GoNode, syntax: ChunkSyntax): Directive | undefined {
  const match = IGNORE.exec(comment.text);
  if (!match) return undefined;
  const [first] = syntax.root.children;
  const isAbovePackage = first?.type === "package_clause" && comment.start < first.start;
  const { row } = comment;
  return {
    reach: match[1] || isAbovePackage ? "file" : "rows",
    names: namesIn(match[2] ?? match[3]),
    row,
    endRow: isTrailing(comment) ? row : (codeBelow(comment, syntax)?.endRow ?? row),
  };
}

function reviveDirective(comment: GoNode, syntax: ChunkSyntax): Directive | undefined {
  const match = REVIVE.exec(comment.text);
  if (!match) return undefined;
  const [, verb, form, list] = match;
  const names = namesIn(list);
  if (!form)
    return { reach: verb === "disable" ? "off" : "on", names, row: comment.row, endRow: comment.row };
  if (verb === "enable") return undefined;
  const row = form === "-line" ? comment.row : (codeBelow(comment, syntax)?.row ?? comment.row + 1);
  return { reach: "rows", names, row, endRow: row };
}

/** The largest node that starts right under the comment's group. */
function codeBelow(comment: GoNode, { nodes, comments, root }: ChunkSyntax): GoNode | undefined {
  const node = nodes
    .slice(firstFrom(nodes, comment.end), firstFrom(nodes, comment.end) + 2)
    .find((each) => each !== root);
  if (!node) return undefined;
  let row = comment.endRow;
  for (const other of comments.slice(firstFrom(comments, comment.end), firstFrom(comments, node.start))) {
    if (other.row <= row + 1) row = other.endRow;
  }
  return node.row <= row + 1 ? node : undefined;
}
