import { type Pattern, splitMember } from "../../rules/policy/custom/matchers";
import { wordsOfPattern } from "../../rules/policy/custom/pattern/search";
import type { CustomOptions } from "../../rules/policy/custom/rule";
import { CUSTOM_PACK, type Policy } from "../../rules/policy/policy";

const NO_CODE = Buffer.from("package p\n");

/** Code that matches holds every word of one of these lists. */
function wordsOf({ pattern, use }: Pattern): string[][] {
  if (pattern !== undefined) return [wordsOfPattern(pattern)];
  return use?.map((member) => [splitMember(member).name].filter((name) => name !== "*")) ?? [[]];
}

/**
 * Empties the Go files in which no rule can have a finding, so that they are not parsed. That is most files
 * for the usual draft: a custom rule sees one declaration at a time, and needs certain words in it.
 */
export function sieveOf({ rules }: Policy): (path: string, content: Buffer) => Buffer {
  const needs = rules.flatMap(({ pack, options }) =>
    pack === CUSTOM_PACK ? wordsOf((options as CustomOptions).avoid) : [[]],
  );
  return (path, content) =>
    !path.endsWith(".go") || needs.some((words) => words.every((word) => content.includes(word)))
      ? content
      : NO_CODE;
}
