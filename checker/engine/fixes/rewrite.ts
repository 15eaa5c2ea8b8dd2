/** A chunk before and after some fixes, and how the two texts line up. */
import { firstFrom } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import type { Fix, Span } from "@/rules/rule";
import type { ChunkReader, ChunkView } from "@/checker/engine/chunk/view";
import { likelyNames } from "@/checker/engine/source/header";

interface TextEdit extends Span {
  readonly text: string;
}

/** A fix with its edits in order. It spans from the first to the last. */
export interface Proposal extends Span {
  fix: Fix;
  edits: TextEdit[];
}

/** Whether some spans, sorted by their starts, do not overlap. */
export const areApart = (spans: readonly Span[]): boolean =>
  spans.every(({ start }, at) => at === 0 || spans[at - 1]!.end <= start);

export const contains = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** Undefined if it has no edits, or they overlap. */
export function proposalOf(fix: Fix): Proposal | undefined {
  const edits = fix.edits
    .map(({ from, to = from, text }) => ({ start: from.start, end: to.end, text }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  return edits[0] && areApart(edits)
    ? { fix, edits, start: edits[0].start, end: edits.at(-1)!.end }
    : undefined;
}

/** Those of some nodes, which are in order and apart, that overlap a span or touch it. */
export function overlapping(nodes: readonly GoNode[], { start, end }: Span): GoNode[] {
  const first = Math.max(0, firstFrom(nodes, start) - 1);
  return nodes.slice(first, firstFrom(nodes, end + 1)).filter((node) => node.end >= start);
}

/** The nodes under `node` that overlap a span or touch it, each before its children. */
export function nodesAt(node: GoNode, span: Span, found: GoNode[] = []): GoNode[] {
  for (const child of overlapping(node.children, span)) {
    found.push(child);
    nodesAt(child, span, found);
  }
  return found;
}

/** The chunk before the fixes or after them. */
export class Version {
  /** Where each edit is in this text, and where it ends in the original. */
  readonly edits: (Span & { originalEnd: number })[] = [];

  constructor(readonly go: ChunkView) {}

  /** Where the character at an offset is in the original text; undefined if it is part of an edit. */
  originOf(offset: number): number | undefined {
    const edit = this.edits[firstFrom(this.edits, offset + 1) - 1];
    if (!edit) return offset;
    return offset < edit.end ? undefined : offset - edit.end + edit.originalEnd;
  }
}

/** One fix in one version. It spans from its first edit to its last. */
export interface Side extends Span {
  version: Version;
  go: ChunkView;
  edits: readonly Span[];
  /** The nodes that lie wholly within its edits. */
  nodes: readonly GoNode[];
}

export interface Change {
  fix: Fix;
  before: Side;
  after: Side;
  /** The paths that it imports, by each name that they may have. */
  imports: ReadonlyMap<string, string>;
}

function sideOf(version: Version, edits: readonly Span[]): Side {
  const { go } = version;
  const nodes = edits.flatMap((edit) => nodesAt(go.root, edit).filter((node) => contains(edit, node)));
  return { version, go, edits, nodes, start: edits[0]!.start, end: edits.at(-1)!.end };
}

function importsOf({ imports = [] }: Fix): [name: string, path: string][] {
  return imports.flatMap((path) => likelyNames(path).map((name): [string, string] => [name, path]));
}

export class Rewrite {
  readonly before: Version;
  readonly after: Version;
  readonly changes: Change[];

  /** The proposals are in order and apart. Throws Unreadable if the result is not Go. */
  constructor(proposals: readonly Proposal[], chunk: ChunkView, read: ChunkReader) {
    const original = chunk.root.source.text;
    let text = "";
    let done = 0;
    const written = proposals.map(({ edits }) =>
      edits.map((edit) => {
        const start = text.length + edit.start - done;
        text += original.slice(done, edit.start) + edit.text;
        done = edit.end;
        return { start, end: text.length, originalEnd: edit.end };
      }),
    );
    const imports = proposals.map(({ fix }) => importsOf(fix));
    this.before = new Version(chunk);
    this.after = new Version(chunk.edited(text + original.slice(done), new Map(imports.flat()), read));
    this.changes = proposals.map(({ fix, edits }, at) => {
      for (const { start, end } of edits) this.before.edits.push({ start, end, originalEnd: end });
      for (const edit of written[at]!) this.after.edits.push(edit);
      return {
        fix,
        before: sideOf(this.before, edits),
        after: sideOf(this.after, written[at]!),
        imports: new Map(imports[at]),
      };
    });
  }
}
