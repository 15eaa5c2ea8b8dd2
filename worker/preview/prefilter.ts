import type { CustomOptions } from "@/rules/policy/custom/rule";
import { cluesTo } from "@/rules/policy/custom/words";
import { CUSTOM_PACK, type Policy } from "@/rules/policy/policy";

const NO_CODE = Buffer.from("package p\n");

/**
 * Empties the Go files in which no rule can have a finding, so that they are not parsed. That is most files
 * for the usual draft: a custom rule sees one declaration at a time, and needs certain words in it.
 */
export function prefilterOf({ rules }: Policy): (path: string, content: Buffer) => Buffer {
  const needs = rules.flatMap(({ pack, options }) =>
    pack === CUSTOM_PACK ? cluesTo((options as CustomOptions).avoid) : [{ words: [] }],
  );
  return (path, content) =>
    !path.endsWith(".go") || needs.some(({ words }) => words.every((word) => content.includes(word)))
      ? content
      : NO_CODE;
}
