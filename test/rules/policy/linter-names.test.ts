import { expect, test } from "vitest";
import { load } from "./support";

const idsOf = async (...args: Parameters<typeof load>) => (await load(...args)).rules.map(({ id }) => id);
const ERRORLINT = ["errors-as", "errors-is", "wrap-errors"];

test("--rules takes the name of a linter or of a check", async () => {
  expect((await idsOf("", undefined, ["errorlint"])).sort()).toEqual(ERRORLINT);
  expect(await idsOf("", undefined, ["ST1005"])).toEqual(["error-strings"]);
  expect(await idsOf("", undefined, ["st1005", "lll"])).toEqual(["error-strings", "line-length"]);
});

test("a linter's settings in a policy go to its rules, whose own entries outrank them", async () => {
  const { rules } = await load(
    "packs: []\nrules: { errors-as: off, errorlint: { gate: warn }, errors-is: { weight: 2 } }",
  );
  expect(rules.map(({ id, gate, weight }) => `${id} ${gate} ${weight}`).sort()).toEqual([
    "errors-is warn 2",
    "wrap-errors warn 1",
  ]);
  expect(await idsOf("rules: { ST1005: off }")).not.toContain("error-strings");
});

test("a lock takes a linter's name", async () => {
  const organisation = "packs: []\nrules: { errorlint: on }\nlock: [errorlint]";
  expect((await idsOf("rules: { errorlint: off }", organisation)).sort()).toEqual(ERRORLINT);
});

test.each([
  ["rules: { misspell: on }", "It is a linter that no rule measures."],
  ["rules: { asmdecl: off }", "It is a check of govet that no rule measures."],
  ["rules: { errorlnit: on }", 'Did you mean "errorlint"?'],
  ["targets: [{ rule: lll, findings: 0, due: 2030-01-01 }]", "It is measured by line-length."],
])("%s is told what the name is", async (policy, hint) => {
  await expect(load(policy)).rejects.toThrow(hint);
});
