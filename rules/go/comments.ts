import type { GoNode } from "./node";

// Go's own form (`//go:embed`, `//nolint:all`), and the older ones that tools still read.
const DIRECTIVE =
  /^\/\/(?:[a-z0-9]+:[a-z0-9]|(?:line|extern|export) |\s*(?:nolint\b|#nosec\b|\+build |revive:(?:dis|en)able|idiometer:ignore))/;

export function isDirective(comment: GoNode): boolean {
  return DIRECTIVE.test(comment.text);
}

/** Whether code stands before a comment on its line. */
export function isTrailing(comment: GoNode): boolean {
  const before = comment.source.text.slice(comment.start - comment.column, comment.start);
  return (
    before
      .replace(/\/\*.*?\*\//g, "")
      .replace(/^.*?\*\//, "")
      .trim() !== ""
  );
}

/** The index of the first of some nodes, in source order, that starts at or after an offset. */
export function firstFrom(nodes: readonly { start: number }[], offset: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function commentsAbove(node: GoNode, comments: readonly GoNode[]): GoNode[] {
  const end = firstFrom(comments, node.start);
  let first = end;
  for (let below = node; first > 0; first--) {
    const comment = comments[first - 1]!;
    if (below.row - comment.endRow > 1 || isTrailing(comment)) break;
    if (node.source.text.slice(comment.end, below.start).trim() !== "") break;
    below = comment;
  }
  return comments.slice(first, end);
}

/** The prose of a comment group, without markers and directives. */
export function proseOf(group: readonly GoNode[]): string | undefined {
  const lines = group
    .filter((comment) => !isDirective(comment))
    .map(({ text }) => (text.startsWith("//") ? text.slice(text[2] === " " ? 3 : 2) : text.slice(2, -2)));
  return lines.join("\n").trim() || undefined;
}

/** A comment group's text as `go/ast` gives it to linters, which leaves out only Go's own form of directive. */
export function astTextOf(group: readonly GoNode[]): string {
  return group
    .filter(({ text }) => !/^\/\/(?:[a-z0-9]+:[a-z0-9]|(?:line|extern|export) )/.test(text))
    .map(({ text }) => (text.startsWith("//") ? text.replace(/^\/\/ ?/, "") : text.slice(2, -2)))
    .join("\n")
    .replace(/(?<![ \t])[ \t]+$/gm, "")
    .replace(/^\n+/, "");
}
