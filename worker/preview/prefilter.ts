import type { FileUpdate } from "@/checker/engine/source/source-file";
import type { CustomOptions } from "@/rules/policy/custom/rule";
import { cluesTo } from "@/rules/policy/custom/words";
import { CUSTOM_PACK, type Policy } from "@/rules/policy/policy";

/**
 * Picks the Go files in which a rule may have a finding, so that the others are not parsed. For the usual
 * draft those are few: a custom rule sees one declaration at a time, and needs certain words in it.
 */
export function prefilterOf({ rules }: Policy): (file: FileUpdate) => boolean {
  const needs = rules.flatMap(({ pack, options }) =>
    pack === CUSTOM_PACK ? cluesTo((options as CustomOptions).avoid) : [{ words: [] }],
  );
  return ({ content }) =>
    !Buffer.isBuffer(content) || needs.some(({ words }) => words.every((word) => content.includes(word)));
}
