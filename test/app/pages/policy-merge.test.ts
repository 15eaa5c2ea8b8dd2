import { expect, test } from "vitest";
import { parse } from "yaml";
import { hasConflicts, mergeTexts } from "@/app/policy/merge";

const text = (lines: string) => [...lines].map((line) => `${line}\n`).join("");

test.each([
  ["abcde", "Abcde", "abcdE", "AbcdE"],
  ["abcde", "bcde", "abcdef", "bcdef"],
  ["abcde", "aXbcde", "abce", "aXbce"],
  ["abcde", "aBcdeX", "aBcde", "aBcdeX"],
  ["", "", "a", "a"],
])("from %s, %s and %s merge into %s", (base, mine, theirs, merged) => {
  expect(mergeTexts(text(base), text(mine), text(theirs), "version 2")).toBe(text(merged));
});

test("edits of the same lines are both kept, in a text that cannot be saved", () => {
  const merged = mergeTexts("a: 1\nb: 1", "a: 1\nb: 2\n", "a: 1\nb: 3\n", "version 2");
  expect(merged).toBe("a: 1\n<<<<<<< your draft\nb: 2\n=======\nb: 3\n>>>>>>> version 2\n");
  expect(hasConflicts(merged)).toBe(true);
  expect(() => parse(merged)).toThrow();
});
