import { expect, test } from "vitest";
import { BadParameter } from "@/lib/errors";
import { sentence } from "@/lib/text";

test.each([
  ["no such file", "no such file."],
  ["Permission denied.\n", "Permission denied."],
  ['Did you mean "on"?', 'Did you mean "on"?'],
])("%j ends as one sentence", (text, expected) => {
  expect(sentence(text)).toBe(expected);
  expect(new BadParameter("a", text).message).toBe(`The parameter "a" ${expected}`);
});
