import { type Pattern, splitMember } from "./matchers";
import { wordsOfPattern } from "./pattern/search";

/** What a declaration must have to hold a site: all of these words. */
interface Clue {
  words: string[];
}

/** Code that matches has one of these. */
export function cluesTo({ use, pattern }: Pattern): Clue[] {
  if (use) return use.map(splitMember).map(({ name }) => ({ words: name === "*" ? [] : [name] }));
  return [{ words: pattern === undefined ? [] : wordsOfPattern(pattern) }];
}
