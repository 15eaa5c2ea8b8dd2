import type { GoNode } from "@/rules/go/node";
import type { Formatting } from "@/rules/go/view";
import type { ChunkJob } from "@/checker/engine/chunk/result";
import { FormatProofs, type Probe } from "@/checker/engine/shapes/proofs";
import { gofmtChunk } from "./gofmt";
import type { ChunkSyntax } from "./read-chunk";

// gofmt lays out a longer element as if it had several lines, and a shape does not show its length.
const MAX_PROVEN_LENGTH = 1_000_000;

let proofs: FormatProofs | undefined;

/** Beside code, a tall block comment is indented by what is inside it, and one that starts a line hides its margin. */
function isAwkward({ source: { text }, start, end, row, endRow }: GoNode): boolean {
  if (text[start + 1] === "/") return false;
  let before = start - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  const startsLine = before < 0 || text[before] === "\n";
  return startsLine ? text[end] !== "\n" : endRow > row;
}

const PLAIN_IMPORT = /^\t(?:(?:[a-z_]\w*|\.) )?"([\w./-]+)"$/i;

/** Whether a chunk is only a list of plain imports, sorted within groups that one blank line parts. */
function areTidyImports(text: string): boolean {
  const list = /^import \(\n([^]+)\n\)\n$/.exec(text)?.[1];
  const isSorted = (group: string): boolean => {
    const paths = group.split("\n").map((line) => PLAIN_IMPORT.exec(line)?.[1] ?? "");
    return paths.every((path, at) => path > (at > 0 ? paths[at - 1]! : ""));
  };
  return list?.split("\n\n").every(isSorted) ?? false;
}

/** The probes that gofmt can check instead of the chunk. Call it before reading the next chunk, which reuses its shape's arrays. */
export function probesFor({ root, comments, layout }: ChunkSyntax): Set<Probe> | undefined {
  const { text } = root.source;
  // gofmt sorts imports by their text, which a shape does not show.
  const isHeader = root.children.some(
    ({ type }) => type === "package_clause" || type === "import_declaration",
  );
  if (!layout || text.length > MAX_PROVEN_LENGTH || comments.some(isAwkward)) return undefined;
  proofs ??= new FormatProofs();
  if (isHeader) return areTidyImports(text) ? new Set() : undefined;
  return proofs.probesFor(layout);
}

/** What gofmt makes of a chunk and of the blank lines after it. */
export function formattingOf({ text, context }: ChunkJob, probes?: ReadonlySet<Probe>): Formatting {
  const result = probes && proofs?.proves(probes) ? undefined : gofmtChunk(text, context.isFirst);
  if (result?.outcome === "invalid" || result?.outcome === "crashed") return { verdict: "rejected" };
  const wanted = result?.outcome === "changed" ? result.text.split("\n") : undefined;
  if (!wanted && context.hasTidyGap) return { verdict: "formatted" };
  const rows = text.replace(/\n$/, "").split("\n");
  const row = wanted ? rows.findIndex((each, at) => each !== wanted[at]) : -1;
  return { verdict: "unformatted", row: row < 0 ? rows.length - 1 : row };
}
