import { splitFile } from "@/checker/engine/source/source-file";
import { type GofmtResult, gofmt, gofmtChunk } from "@/checker/engine/syntax/gofmt";
import { type TextEdit, applyEdits } from "./edits";

function textOf(result: GofmtResult, source: string): string | undefined {
  return result.outcome === "changed" ? result.text : result.outcome === "unchanged" ? source : undefined;
}

/** Undefined if Go's own parser rejects the text. */
export function formatWhole(text: string): string | undefined {
  return textOf(gofmt(text), text);
}

/** Formats only the declarations that `before` does not have. Undefined if one of them is not Go. */
export function formatChanged(text: string, before: string): string | undefined {
  const file = splitFile("", Buffer.from(text));
  if (!file || !("chunks" in file)) return undefined;
  const edits: TextEdit[] = [];
  let done = 0;
  for (const { start, end, index } of file.chunks) {
    const chunk = file.bytes.toString("utf8", start, end);
    const at = text.indexOf(chunk, done);
    done = at + chunk.length;
    if (before.includes(chunk)) continue;
    const formatted = textOf(gofmtChunk(chunk, index === 0), chunk);
    if (formatted === undefined) return undefined;
    edits.push({ start: at, end: done, text: formatted });
  }
  return applyEdits(text, edits);
}
