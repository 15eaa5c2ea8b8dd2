import type { Formatting } from "@/rules/go/view";
import type { ChunkInput } from "@/checker/engine/chunk/result";
import { gofmtChunk } from "./gofmt";
import type { ChunkSyntax } from "./read-chunk";

/** What gofmt makes of a chunk and of the blank lines after it. */
export function formattingOf({ text, context }: ChunkInput, syntax?: ChunkSyntax): Formatting {
  const result = syntax?.isSurelyFormatted?.() ? undefined : gofmtChunk(text, context.isFirst);
  if (result?.outcome === "invalid" || result?.outcome === "crashed") return { verdict: "rejected" };
  const wanted = result?.outcome === "changed" ? result.text.split("\n") : undefined;
  if (!wanted && context.hasTidyGap) return { verdict: "formatted" };
  const rows = text.replace(/\n$/, "").split("\n");
  const row = wanted ? rows.findIndex((each, at) => each !== wanted[at]) : -1;
  return { verdict: "unformatted", row: row < 0 ? rows.length - 1 : row };
}
