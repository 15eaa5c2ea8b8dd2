import { type ActiveRule, CUSTOM_PACK } from "../policy";
import { type Pattern, splitMember } from "./matchers";
import { wordsOfPattern } from "./pattern/search";
import type { CustomOptions } from "./rule";

function choicesOf({ use, pattern }: Pattern): string[][] {
  if (use) return use.map(splitMember).map(({ name }) => (name === "*" ? [] : [name]));
  return [pattern === undefined ? [] : wordsOfPattern(pattern)];
}

/** A declaration has a site of the rule only if it holds all the words of one list. Undefined if any may. */
export function wordsOf({ pack, options }: ActiveRule): string[][] | undefined {
  if (pack !== CUSTOM_PACK) return undefined;
  const { avoid, prefer } = options as CustomOptions;
  const choices = [...choicesOf(avoid), ...(prefer ? choicesOf(prefer) : [])];
  return choices.every((words) => words.length > 0) ? choices : undefined;
}
