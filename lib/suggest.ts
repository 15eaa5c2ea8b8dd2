import { distance } from "fastest-levenshtein";

const plain = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, "");

/** How many edits apart two words are, if that is few enough for a slip. */
function slipBetween(typed: string, known: string): number | undefined {
  const edits = distance(typed, known);
  if (edits <= Math.max(1, Math.floor(known.length / 3))) return edits;
  const letters = (word: string): string => [...word].sort().join("");
  if (edits === 2 && letters(typed) === letters(known)) return 1;
  const shorter = Math.min(typed.length, known.length);
  return shorter >= 3 && (known.includes(typed) || typed.includes(known)) ? edits : undefined;
}

/** A sentence to append to an error, with its leading space; "" if nothing is close. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  let best: { word: string; edits: number } | undefined;
  for (const word of known) {
    const edits = slipBetween(plain(typed), plain(word));
    if (edits !== undefined && (!best || edits < best.edits)) best = { word, edits };
  }
  return best ? ` Did you mean "${best.word}"?` : "";
}
