import type { Declaration } from "@/checker/engine/chunk/result";
import { IS_WORD } from "@/checker/engine/source/cuts";

const NEWLINE = 10;
const SLASH = 47;

const mix = (hash: number, value: number): number => Math.imul(hash ^ value, 0x01000193);

/**
 * Hashes every three consecutive tokens of a declaration, to compare declarations regardless of layout.
 * Line comments and its own name are left out.
 */
export function tokenRuns(chunk: Buffer, { name, row: firstRow, endRow }: Declaration): Set<number> {
  const ownNames = name.split(".").map((part) => Buffer.from(part).reduce(mix, 1));
  const runs = new Set<number>();
  let [older, old] = [0, 0];
  for (let at = 0, row = 0; at < chunk.length && row <= endRow;) {
    const byte = chunk[at++]!;
    if (byte === NEWLINE) row++;
    // Spaces, commas and semicolons come and go with formatting.
    if (row < firstRow || byte <= 32 || byte === 44 || byte === 59) continue;
    if (byte === SLASH && chunk[at] === SLASH) {
      while (at < chunk.length && chunk[at] !== NEWLINE) at++;
      continue;
    }
    let token = mix(1, byte);
    if (IS_WORD[byte]) while (at < chunk.length && IS_WORD[chunk[at]!]) token = mix(token, chunk[at++]!);
    if (ownNames.includes(token)) token = 0;
    runs.add(mix(mix(mix(1, older), old), token) >> 2);
    older = old;
    old = token;
  }
  return runs;
}
