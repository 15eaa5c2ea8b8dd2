import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const VARIED = readFileSync(join(import.meta.dirname, "../fixtures/engine/varied.go"), "utf8");

const LINE_EDITS: ((line: string) => string[])[] = [
  () => [],
  (line) => [line, line],
  (line) => ["", line],
  (line) => [line, "\t// a new comment"],
  (line) => [`\t${line}`],
  (line) => [line.trimStart()],
  (line) => [`${line} `],
  (line) => [`${line} // trailing`],
  (line) => [line.replace(" = ", "=")],
  (line) => [line.replace(/\b(total|key|names)\b/, "$1Longer")],
];

/** VARIED with a few lines changed: often still valid Go, often no longer formatted. */
export const mutatedSource = fc
  .array(fc.tuple(fc.noBias(fc.nat(1000)), fc.constantFrom(...LINE_EDITS)), { minLength: 1, maxLength: 3 })
  .map((edits) => {
    const lines = VARIED.split("\n");
    for (const [at, edit] of edits) {
      const row = 2 + (at % (lines.length - 3));
      lines.splice(row, 1, ...edit(lines[row]));
    }
    return lines.join("\n");
  });
