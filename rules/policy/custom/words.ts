import type { Pattern } from "./matchers";
import { splitMember } from "./members";
import { wordsOfPattern } from "./pattern/search";

/** What a declaration must have to hold a site: all of these words. */
interface Clue {
  words: string[];
}

/** Code that matches has one of these. Of a method or a field it need not name the type. */
export function cluesTo({ use, pattern }: Pattern): Clue[] {
  if (use) return use.map(splitMember).map(({ name }) => ({ words: name === "*" ? [] : [name] }));
  return pattern?.map((each) => ({ words: wordsOfPattern(each) })) ?? [{ words: [] }];
}
