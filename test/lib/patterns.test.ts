import fc from "fast-check";
import { expect, test } from "vitest";
import { parseGlob } from "@/lib/globs";
import { globIndex, globMatcher, goRegExp, regExpMistake, TooManyGlobs } from "@/lib/patterns";

test.each([
  ["*.go", ["a.go", ".go"], ["a/b.go", "ago"]],
  ["**/a/**", ["a", "x/y/a/b"], ["xa/b", "ab"]],
  ["a/**/b", ["a/b", "a/x/y/b"], ["a/xb"]],
  ["a/**/**", ["a", "a/b/c"], ["ab"]],
  ["*/**", ["a/b"], ["a"]],
  ["cafe\u0301/?", ["café/e\u0301"], ["cafe/e"]],
  ["a**b", ["ab", "axb"], ["a/b"]],
  ["{a/**,b{1,2}}/?", ["a/x/y", "b2/é"], ["b/x", "b1/xy"]],
  ["{**/a,b}", ["a", "x/y/a", "b"], ["x/b"]],
  ["v{8..11}/{a..c}", ["v10/b"], ["v1/b", "v8/d"]],
  ["{a}{", ["{a}{"], ["a"]],
  ["v[0-9]+/[!a]", ["v12/b"], ["v/b", "v1/a"]],
  ["[id]/[[:digit:]]", ["i/1", "[id]/2"], ["i/x"]],
  ["@(a|b)/\\(c\\)\\*", ["b/(c)*"], ["b/c", "b/(c)x"]],
  ["c++/[z-a]", ["c++/[z-a]"], ["cc/b"]],
])("%s matches %j, not %j", (glob, matching, others) => {
  expect([...matching, ...others].filter(globMatcher([glob]))).toEqual(matching);
});

test("globs that would backtrack for ever get an answer", () => {
  expect(["x", "y/x"].map(globMatcher([`${"{,}".repeat(300)}x`]))).toEqual([true, false]);
  expect(globMatcher(["*a*a*a*a*a*a*z"])(`z${"a".repeat(240)}`)).toBe(false);
});

test("the index spares no path that the glob's own expression matches", () => {
  const text = (units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  const property = fc.property(text([..."ab//*?{,}[]!(|)+\\", "**", "/**/"]), (glob) => {
    const whole = goRegExp(`^(?:${parseGlob(glob).source})$`);
    const paths = ["a", "b", "ab", "a/b", "a/a/b", "b/ab", "a/(", "!"];
    expect(paths.filter(globMatcher([glob]))).toEqual(paths.filter(whole));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("an index gives each matching value once, and refuses a path that too many globs could match", () => {
  const find = globIndex([
    ["api", ["api/**", "**/*.go"]],
    ["db", ["db/**"]],
    ["go", ["**/*.go"]],
  ]);
  expect(find("api/a.go").sort()).toEqual(["api", "go"]);
  const crowded = globMatcher(Array.from({ length: 1000 }, (_, n) => `*a*{${n},b}`));
  expect(() => crowded("a")).toThrow(TooManyGlobs);
});

test("regular expressions are Go's", () => {
  expect(goRegExp(String.raw`(?i)\Qa.\E\pL\z`)("xA.é")).toBe(true);
  expect(goRegExp("^(a+)+$")(`${"a".repeat(500)}b`)).toBe(false);
  expect(regExpMistake("(?P<n>a)")).toBeUndefined();
  expect(regExpMistake("(?=a)")).toContain("not a Go regular expression");
  expect(regExpMistake("[ab]{1000}c".repeat(30))).toContain("at most 20,000");
  expect(regExpMistake(`(${"a".repeat(30)}){1000}`)).toContain("at most 20,000");
});

test("a plain path matches itself alone, and a plain folder all that is below it", () => {
  const find = globIndex(["a", "a/b", "a/b/**/*", "a/**/*", "a/b/*.go"].map((glob) => [glob, [glob]]));
  expect(["a", "a/b", "a/b/c.go", "a/bc", "ab/c", "x/a/b"].map((path) => find(path).sort())).toEqual([
    ["a"],
    ["a/**/*", "a/b"],
    ["a/**/*", "a/b/**/*", "a/b/*.go"],
    ["a/**/*"],
    [],
    [],
  ]);
});
