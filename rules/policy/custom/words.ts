import { type ActiveRule, CUSTOM_PACK } from "@/rules/policy/policy";
import { type Pattern, splitMember } from "./matchers";
import { wordsOfPattern } from "./pattern/search";
import type { CustomOptions } from "./rule";

/** What a declaration must have to hold a site: all of these words, and a use of this import. */
export interface Clue {
  words: string[];
  path?: string;
}

/** Code that matches has one of these. */
export function cluesTo({ use, pattern }: Pattern): Clue[] {
  if (use) return use.map(splitMember).map(({ path, name }) => ({ words: name === "*" ? [] : [name], path }));
  return [{ words: pattern === undefined ? [] : wordsOfPattern(pattern) }];
}

/** Undefined if any declaration may have a site of the rule. */
export function cluesOf({ pack, options }: ActiveRule): Clue[] | undefined {
  if (pack !== CUSTOM_PACK) return undefined;
  const { avoid, prefer } = options as CustomOptions;
  const clues = [...cluesTo(avoid), ...(prefer ? cluesTo(prefer) : [])];
  return clues.every(({ words, path }) => words.length > 0 || path !== undefined) ? clues : undefined;
}
