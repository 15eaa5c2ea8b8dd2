/** Reads the comments that suppress findings, ours and those of other linters. */
import { clip } from "@/lib/text";
import { firstFrom, isTrailing } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import type { ChunkSyntax } from "@/checker/engine/syntax/read-chunk";
import type { Directive } from "./result";

/** Every suppression comment matches this, so text that does not match holds none. */
const MAY_SUPPRESS = /nolint|lint:|:ignore|revive:|#nosec|gosec:/;

const NAMES = String.raw`([\w*-]+(?:\s*,\s*[\w*-]+)*)`;
const OWN = new RegExp(String.raw`^//\s*idiometer:ignore\b(?:\s+${NAMES})?`);
const NOLINT = new RegExp(String.raw`^//[/\s]*nolint(?::\s*${NAMES}|(?=\s|//|$))`);
const STATICCHECK = new RegExp(String.raw`^//\s*lint:(file-)?ignore\s+${NAMES}`);
const REVIVE = new RegExp(String.raw`^//\s*revive:(disable|enable)(-line|-next-line)?(?::${NAMES}|(?=\s|$))`);
/** These linters have a comment of their own, which takes no names. */
const ONE_LINTER = /^\/\/(exhaustive|exhaustruct|gocognit|gocyclo):ignore(?=\s|$)/;
/** It opens a comment or one of its lines, so prose that mentions it is none. */
const GOSEC = /(?:(?:^|\/[/*])[ \t]*#nosec|^\/\/gosec:disable)\b((?:[ \t,:]+G\d{3}\b)*)/m;
const UNTIL = /(?<!\S)until=(\S*)/;
const MAX_TEXT_LENGTH = 500;
const MAX_CODE_LENGTH = 100;

/** A comment, with the first and last of the comments that stand together with it. */
interface GroupedComment {
  comment: GoNode;
  group: { first: GoNode; last: GoNode; isTrailing: boolean };
  syntax: ChunkSyntax;
}

type Coverage = Pick<Directive, "reach" | "scope" | "isLong" | "row" | "endRow">;

/** What a comment names and covers. Its reason starts at the offset `end`. */
type Reading = Coverage & Pick<Directive, "names" | "linters"> & { end: number };

/** The suppression comments of a chunk, each with the rows that it covers. */
export function directivesIn(syntax: ChunkSyntax): Directive[] {
  if (syntax.comments.length === 0 || !MAY_SUPPRESS.test(syntax.root.source.text)) return [];
  return groupComments(syntax).flatMap((at) => {
    const general =
      readOwn(at) ?? readNolint(at) ?? readStaticcheck(at) ?? readRevive(at) ?? readOneLinter(at);
    // One comment can be both, as in `//nolint:errcheck // #nosec G104`.
    return [general, readGosec(at)].flatMap((reading) => (reading ? toDirective(at, reading) : []));
  });
}

/** Groups comments as go/parser does: a blank line or code ends a group, and so does the end of a line of code. */
function groupComments(syntax: ChunkSyntax): GroupedComment[] {
  let group: GroupedComment["group"] | undefined;
  return syntax.comments.map((comment) => {
    const continues =
      group !== undefined &&
      comment.row <= group.last.endRow + (group.isTrailing ? 0 : 1) &&
      comment.source.text.slice(group.last.end, comment.start).trim() === "";
    if (group && continues) group.last = comment;
    else group = { first: comment, last: comment, isTrailing: isTrailing(comment) };
    return { comment, group, syntax };
  });
}

function toDirective(at: GroupedComment, { end, ...reading }: Reading): Directive {
  const { text, row } = at.comment;
  const rest = text.slice(end).replace(/\*\/$/, "");
  const reason = clip(rest.replace(UNTIL, "").replace(/^[\s/:,;-]+/, ""), MAX_TEXT_LENGTH);
  return {
    ...reading,
    commentRow: row,
    text: clip(text, MAX_TEXT_LENGTH),
    code: codeLine(at).replace(/\s+/g, "").slice(0, MAX_CODE_LENGTH),
    isOwn: OWN.test(text),
    reason: /[\p{L}\p{N}]/u.test(reason) ? reason : undefined,
    until: UNTIL.exec(rest)?.[1]
      ?.slice(0, MAX_TEXT_LENGTH)
      .replace(/[,;:.]$/, ""),
  };
}

/** Empty for all. */
function parseNames(list: string | undefined): string[] {
  const names = [...new Set(list?.toLowerCase().split(/\s*,\s*/))];
  return names.includes("all") ? [] : names;
}

function readOwn(at: GroupedComment): Reading | undefined {
  const { text, row } = at.comment;
  const match = OWN.exec(text);
  if (!match) return undefined;
  const linters = ["idiometer"];
  if (match[1] === undefined) return { ...oneLine(row), reach: "none", names: [], linters, end: text.length };
  const coverage = isAbovePackage(at) ? wholeFile(at) : groupAndCode(at);
  return { ...coverage, names: parseNames(match[1]), linters, end: match[0].length };
}

function readNolint(at: GroupedComment): Reading | undefined {
  const match = NOLINT.exec(at.comment.text);
  if (!match) return undefined;
  const names = parseNames(match[1]);
  // To golangci-lint, one that a blank line parts from the package clause covers only its own group.
  const coverage = codeBelow(at)?.type === "package_clause" ? wholeFile(at) : groupAndCode(at);
  return { ...coverage, names, linters: names.length > 0 ? names : ["all"], end: match[0].length };
}

function readStaticcheck(at: GroupedComment): Reading | undefined {
  const match = STATICCHECK.exec(at.comment.text);
  if (!match) return undefined;
  const names = parseNames(match[2]);
  // golangci-lint runs the check U1000 as a linter of its own.
  const linters = new Set(names.map((name) => (name === "u1000" ? "unused" : "staticcheck")));
  const coverage = match[1] ? wholeFile(at) : commentAndCode(at);
  return {
    ...coverage,
    names,
    linters: names.length > 0 ? [...linters] : ["staticcheck"],
    end: match[0].length,
  };
}

function readRevive(at: GroupedComment): Reading | undefined {
  const { comment } = at;
  const match = REVIVE.exec(comment.text);
  if (!match) return undefined;
  const [{ length: end }, verb, form, list] = match;
  const named = { names: parseNames(list), linters: ["revive"], end };
  if (!form) return { ...wholeFile(at), ...named, reach: verb === "disable" ? "off" : "on" };
  if (verb === "enable") return undefined;
  const row = form === "-line" ? comment.row : (codeBelow(at)?.row ?? comment.row + 1);
  return { ...oneLine(row), ...named };
}

function readOneLinter(at: GroupedComment): Reading | undefined {
  const match = ONE_LINTER.exec(at.comment.text);
  if (!match) return undefined;
  return { ...groupAndCode(at), names: [match[1]!], linters: [match[1]!], end: match[0].length };
}

function readGosec(at: GroupedComment): Reading | undefined {
  const match = GOSEC.exec(at.comment.text);
  if (!match) return undefined;
  const coverage = commentAndCode(at);
  return {
    ...coverage,
    // gosec gives a trailing comment to the code that it ends, however many lines that takes.
    row: codeBefore(at)?.row ?? coverage.row,
    names: match[1]!.toLowerCase().match(/g\d+/g) ?? ["gosec"],
    linters: ["gosec"],
    end: match.index + match[0].length,
  };
}

function wholeFile({ comment: { row } }: GroupedComment): Coverage {
  return { reach: "file", scope: "file", isLong: true, row, endRow: row };
}

function oneLine(row: number): Coverage {
  return { reach: "rows", scope: "line", isLong: false, row, endRow: row };
}

/** Its own line if it trails code. Otherwise its whole comment group, and the code right below that. */
function groupAndCode(at: GroupedComment): Coverage {
  const { comment, group, syntax } = at;
  if (group.isTrailing) return oneLine(comment.row);
  const code = codeBelow(at);
  return {
    reach: "rows",
    scope: code?.parent === syntax.root ? "declaration" : "statement",
    isLong: code !== undefined && code.endRow > code.row,
    row: group.first.row,
    endRow: (code ?? group.last).endRow,
  };
}

/** The same from the comment's own line on; above the package clause, the file. */
function commentAndCode(at: GroupedComment): Coverage {
  return isAbovePackage(at) ? wholeFile(at) : { ...groupAndCode(at), row: at.comment.row };
}

function isAbovePackage({ comment, syntax }: GroupedComment): boolean {
  const [first] = syntax.root.children;
  return first?.type === "package_clause" && comment.start < first.start;
}

/** The largest node that ends on the comment's line, before it. */
function codeBefore({ comment, syntax: { nodes } }: GroupedComment): GoNode | undefined {
  let largest: GoNode | undefined;
  for (let node = nodes[firstFrom(nodes, comment.start) - 1]; node?.parent; node = node.parent) {
    if (node.endRow === comment.row && node.end <= comment.start) largest = node;
  }
  return largest;
}

/** The largest node that starts right under the comment's group. */
function codeBelow({ group: { last }, syntax: { nodes, root } }: GroupedComment): GoNode | undefined {
  const next = firstFrom(nodes, last.end);
  const node = nodes[next] === root ? nodes[next + 1] : nodes[next];
  return node && node.row <= last.endRow + 1 ? node : undefined;
}

/** The code that the comment trails, or else the first line of the code below it. */
function codeLine(at: GroupedComment): string {
  const { first, isTrailing } = at.group;
  const { text } = first.source;
  if (isTrailing) return text.slice(first.start - first.column, first.start);
  const code = codeBelow(at);
  return code ? text.slice(code.start, code.start + 2 * MAX_CODE_LENGTH).split("\n")[0]! : "";
}
