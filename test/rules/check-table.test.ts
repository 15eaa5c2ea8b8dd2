import { expect, test } from "vitest";
import { only, placesOf, read } from "./policy/golangci/support";

const CODE = `package a

func f(a, b bool, s []int) {
	_ = !(a && b)
	_ = a == true
	_ = len(s) <= 0
}
`;

test.each([
  [only("staticcheck"), [4, 5]],
  [only("gocritic"), [6]],
  [only("staticcheck, gocritic", "settings: { staticcheck: { checks: [all, -QF1001] } }"), [5, 6]],
  [only("staticcheck", "exclusions: { rules: [{ linters: [staticcheck], text: simplified to a }] }"), [4]],
])("a config picks among the checks of one rule: %j", async (config, lines) => {
  const places = await placesOf("simple-conditions", { ".golangci.yml": config, "a.go": CODE });
  expect(places).toEqual(lines.map((line) => `a.go:${line}`));
});

test.each([
  ["ifElseChain", "if-else-chain", { minThreshold: 4 }],
  ["captLocal", "lowercase-locals", { paramsOnly: false }],
  ["elseif", "simple-branches", { skipBalanced: false }],
  ["underef", "simple-expressions", { skipRecvDeref: false }],
])("the setting of gocritic's %s is followed", (check, rule, options) => {
  const settings = JSON.stringify({ gocritic: { settings: { [check]: options } } });
  expect(read(only("gocritic", `settings: ${settings}`)).stances[rule].options).toEqual(options);
});
