import { distance } from "fastest-levenshtein";
import { NotFound, type Suggestion } from "./errors";

const plain = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, "");

/** How many edits apart two words are, if that is few enough for a typo. */
function typoDistance(typed: string, known: string): number | undefined {
  const edits = distance(typed, known);
  if (edits <= Math.max(1, Math.floor(known.length / 3))) return edits;
  const letters = (word: string): string => [...word].sort().join("");
  if (edits === 2 && letters(typed) === letters(known)) return 1;
  const shorter = Math.min(typed.length, known.length);
  return shorter >= 3 && (known.includes(typed) || typed.includes(known)) ? edits : undefined;
}

/** The known word of which `typed` looks like a typo. */
function nearest(typed: string, known: Iterable<string>): string | undefined {
  let best: { word: string; edits: number } | undefined;
  for (const word of known) {
    const edits = typoDistance(plain(typed), plain(word));
    if (edits !== undefined && (!best || edits < best.edits)) best = { word, edits };
  }
  return best?.word;
}

/** A stricter test, for where a word that is merely alike must pass. */
export function isTypoOf(typed: string, known: string): boolean {
  return distance(plain(typed), plain(known)) <= (known.length > 3 ? 1 : 0);
}

/** A sentence to append to an error, with its leading space; "" if nothing is close. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const word = nearest(typed, known);
  return word === undefined ? "" : ` Did you mean "${word}"?`;
}

/** A 404 for a name that is not among `known`, which links to the nearest one. */
export function unknownName(
  message: string,
  name: string,
  known: readonly string[],
  hrefOf: (name: string) => string,
  fallback: Suggestion,
): NotFound {
  const word = nearest(name, known);
  const links = word === undefined ? [] : [{ label: word, href: hrefOf(word) }];
  return new NotFound(message + didYouMean(name, known), [...links, fallback]);
}
