import { expect, test } from "vitest";
import { BadParameter } from "@/lib/errors";
import { markCode, sentence, splitCode } from "@/lib/text";

test.each([
  ["no such file", "no such file."],
  ["Permission denied.\n", "Permission denied."],
  ['Did you mean "on"?', 'Did you mean "on"?'],
])("%j ends as one sentence", (text, expected) => {
  expect(sentence(text)).toBe(expected);
  expect(new BadParameter("a", text).message).toBe(`The parameter "a" ${expected}`);
});

test.each(["a.go", "string `(true|bash)`", "`", "`a` and `b`"])(
  "%j is whole again after it is marked as code",
  (code) => {
    expect(splitCode(`excluded ${markCode(code)} from ${markCode("x")}`)).toEqual([
      "excluded ",
      code,
      " from ",
      "x",
      "",
    ]);
  },
);
