import { clip } from "@/lib/text";
import { firstFrom, isTrailing } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import type { ChunkSyntax } from "@/checker/engine/syntax/read-chunk";
import type { Directive } from "./result";

const NAMES = String.raw`([\w*-]+(?:\s*,\s*[\w*-]+)*)`;
const OWN = /^\/\/\s*idiometer:ignore\b/;
const IGNORE = new RegExp(
  String.raw`^//\s*(?:(?:idiometer:ignore|lint:(file-)?ignore)\s+${NAMES}|nolint(?::\s*${NAMES}|(?=\s|//|$)))`,
);
const REVIVE = new RegExp(String.raw`^//\s*revive:(disable|enable)(-line|-next-line)?(?::${NAMES}|(?=\s|$))`);
/** It opens a comment or one of its lines, so prose that mentions it is none. */
const GOSEC = /(?:(?:^|\/[/*])[ \t]*#nosec|^\/\/gosec:disable)\b((?:[ \t,:]+G\d{3}\b)*)/m;
const UNTIL = /(?<!\S)until=(\S*)/;
const MAX_TEXT_LENGTH = 500;

/** What a comment covers, and the offset in it at which its reason starts. */
type Reading = Pick<Directive, "reach" | "names" | "row" | "endRow"> & { end: number };

function namesIn(list: string | undefined): string[] {
  const names = list?.toLowerCase().split(/\s*,\s*/) ?? [];
  return names.includes("all") ? [] : names;
}

/** The suppression comments of a chunk, each with the rows that it covers. */
export function directivesIn(syntax: ChunkSyntax): Directive[] {
  const directives: Directive[] = [];
  for (const comment of syntax.comments) {
    const general = readIgnore(comment, syntax) ?? readRevive(comment, syntax);
    if (general) directives.push(directiveOf(comment, general));
    const gosec = readGosec(comment, syntax);
    if (gosec) directives.push(directiveOf(comment, gosec));
  }
  return directives;
}

function directiveOf({ text, row }: GoNode, { end, ...coverage }: Reading): Directive {
  const rest = text.slice(end).replace(/\*\/$/, "");
  const reason = clip(rest.replace(UNTIL, "").replace(/^[\s/:,;-]+/, ""), MAX_TEXT_LENGTH);
  return {
    ...coverage,
    commentRow: row,
    text: clip(text, MAX_TEXT_LENGTH),
    isOwn: OWN.test(text),
    reason: /[\p{L}\p{N}]/u.test(reason) ? reason : undefined,
    until: UNTIL.exec(rest)?.[1]
      ?.slice(0, MAX_TEXT_LENGTH)
      .replace(/[,;:.]$/, ""),
  };
}

/** Its own line if it trails code; else the code below it, which above the package clause is the file. */
function usualReach(comment: GoNode, syntax: ChunkSyntax): Pick<Reading, "reach" | "row" | "endRow"> {
  const [first] = syntax.root.children;
  const isAbovePackage = first?.type === "package_clause" && comment.start < first.start;
  const { row } = comment;
  const endRow = isTrailing(comment) ? row : (codeBelow(comment, syntax)?.endRow ?? row);
  return { reach: isAbovePackage ? "file" : "rows", row, endRow };
}

function readIgnore(comment: GoNode, syntax: ChunkSyntax): Reading | undefined {
  const { text, row } = comment;
  const match = IGNORE.exec(text);
  if (!match)
    return OWN.test(text) ? { reach: "none", names: [], row, endRow: row, end: text.length } : undefined;
  const reading = {
    ...usualReach(comment, syntax),
    names: namesIn(match[2] ?? match[3]),
    end: match[0].length,
  };
  return match[1] ? { ...reading, reach: "file" } : reading;
}

function readRevive(comment: GoNode, syntax: ChunkSyntax): Reading | undefined {
  const match = REVIVE.exec(comment.text);
  if (!match) return undefined;
  const [{ length: end }, verb, form, list] = match;
  const names = namesIn(list);
  if (!form)
    return { reach: verb === "disable" ? "off" : "on", names, row: comment.row, endRow: comment.row, end };
  if (verb === "enable") return undefined;
  const row = form === "-line" ? comment.row : (codeBelow(comment, syntax)?.row ?? comment.row + 1);
  return { reach: "rows", names, row, endRow: row, end };
}

function readGosec(comment: GoNode, syntax: ChunkSyntax): Reading | undefined {
  const { text } = comment;
  const match = text.includes("osec") && GOSEC.exec(text);
  if (!match) return undefined;
  const reach = usualReach(comment, syntax);
  return {
    ...reach,
    // gosec gives a trailing comment to the code that it ends, however many lines that takes.
    row: codeBefore(comment, syntax)?.row ?? reach.row,
    names: match[1]!.toLowerCase().match(/g\d+/g) ?? ["gosec"],
    end: match.index + match[0].length,
  };
}

/** The largest node that ends on the comment's line, before it. */
function codeBefore(comment: GoNode, { nodes }: ChunkSyntax): GoNode | undefined {
  let largest: GoNode | undefined;
  for (let node = nodes[firstFrom(nodes, comment.start) - 1]; node?.parent; node = node.parent) {
    if (node.endRow === comment.row && node.end <= comment.start) largest = node;
  }
  return largest;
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
