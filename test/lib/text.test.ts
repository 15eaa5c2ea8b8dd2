import { expect, test } from "vitest";
import { BadParameter } from "@/lib/errors";
import { clip, markCode, sentence, splitCode } from "@/lib/text";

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

test.each([
  ["turned off gosec, errorlint", 27, "turned off gosec, errorlint"],
  ["turned off gosec, errorlint", 24, "turned off gosec…"],
  ["turned off gosec and errorlint", 21, "turned off gosec and…"],
  ["in internal/storage/postgres", 12, "in internal…"],
  ["😀😀😀😀", 3, "😀😀…"],
])("%j in %d characters is %j", (text, length, clipped) => {
  expect(clip(text, length)).toBe(clipped);
});
