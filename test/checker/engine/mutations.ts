import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const VARIED = readFileSync(join(import.meta.dirname, "../../fixtures/engine/varied.go"), "utf8");

const indentOf = (line: string) => /^\t*/.exec(line)![0];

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
  (line) => [line.replace(/[a-z]\w*(?=:? )/, `$&${"x".repeat(50)}`)],
  (line) => [line.replace(/"\w/, "$&é")],
  (line) => [line.replace(/\b\d+\b/, "0X1F")],
  (line) => [line.replace(/[,+({] ?(?=.)/, "$&\n")],
  (line) => [line, "// a comment in the margin"],
  (line) => [line.replace("(", "( /* why */ ")],
  (line) => [line.replace(/\S/, "/* why */ $&")],
  (line) => [`/*\n\twhy\n\n\t  not\n*/`.replace(/^(?=.)/gm, indentOf(line)), line],
  (line) => [`${indentOf(line)}/* why */`, line],
  (line) => [line.replace("\t", "")],
  (line) => [line.replace(/(?<=\S) +/, " ")],
  (line) => [line, " "],
  (line) => [`${line};`],
  (line) => ["label:", line],
];

/** A text with a few lines changed after its first `keptRows`: often still valid Go, often no longer formatted. */
export function mutationsOf(text: string, keptRows = 0) {
  const edit = fc.tuple(fc.noBias(fc.nat(1000)), fc.constantFrom(...LINE_EDITS));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const lines = text.split("\n");
    for (const [at, change] of edits) {
      const row = keptRows + (at % Math.max(1, lines.length - keptRows - 1));
      lines.splice(row, 1, ...change(lines[row] ?? ""));
    }
    return lines.join("\n");
  });
}

export const mutatedSource = mutationsOf(VARIED, 2);
