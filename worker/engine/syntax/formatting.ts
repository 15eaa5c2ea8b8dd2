import type { Formatting } from "../../../rules/go/view";
import { type GofmtResult, gofmt } from "./gofmt";

const STAND_IN_HEADER = "package p\n\n";
const STAND_IN_ROWS = 2;

/** gofmt on one chunk. Chunks end at blank lines, which no alignment crosses. */
export function gofmtChunk(text: string, isFirst: boolean): GofmtResult {
  return gofmt(isFirst ? text : STAND_IN_HEADER + text);
}

export function formattingOf(text: string, isFirst: boolean, hasTidyGap: boolean): Formatting {
  const result = gofmtChunk(text, isFirst);
  if (result.outcome === "invalid" || result.outcome === "overflow") return { verdict: "rejected" };
  if (result.outcome === "unchanged" && hasTidyGap) return { verdict: "formatted" };
  const rows = text.trimEnd().split("\n");
  const wanted =
    result.outcome === "changed" ? result.text.split("\n").slice(isFirst ? 0 : STAND_IN_ROWS) : rows;
  const row = rows.findIndex((line, index) => line !== wanted[index]);
  return { verdict: "unformatted", row: row < 0 ? rows.length - 1 : row };
}
