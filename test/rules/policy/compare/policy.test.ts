import { expect, test } from "vitest";
import { comparePolicies, readPolicyMeaning } from "@/rules/policy/compare/policy";

async function told(before, after, organisation?: string) {
  const source = (text) => (text === undefined ? undefined : { file: "policy.yaml", text });
  const meaning = (text) => readPolicyMeaning(source(text), source(organisation));
  const changes = comparePolicies(await meaning(before), await meaning(after));
  return changes.map(({ weakens, text }) => (weakens ? "!" : "") + text);
}

const custom = (use) => `custom: [{ id: old-io, avoid: { use: [${use}] } }]`;

test.each([
  [undefined, "rules: { gofmt: off }", ["!turned off gofmt"]],
  ["packs: [uber, limits]", "packs: [limits]", [expect.stringMatching(/^!turned off the uber pack$/)]],
  ["rules: { line-length: on }", undefined, ["!turned off line-length"]],
  [undefined, "rules: { line-length: on }", ["turned on line-length"]],
  ["", "exclude: [internal/legacy]", ["!excluded `internal/legacy`"]],
  ["exclude: [internal/]", "exclude: [internal/legacy]", ["stopped excluding `internal/`"]],
  ["exclude: [a, b]", "# ours\nexclude: [b, a]\nteams: { x: [a] }", []],
  [
    "rules: { line-length: on }",
    "rules: { line-length: { max: 200 } }",
    ["!raised line-length's `max` from 120 to 200"],
  ],
  ["", "rules: { gofmt: { gate: warn } }", ["!changed gofmt's `gate` from `fail` to `warn`"]],
  ["", "rules: { gofmt: { tests: off } }", ["!set gofmt's `tests` to false"]],
  ["", "rules: { gofmt: { paths: cmd/ } }", ["!limited gofmt to `cmd/`"]],
  ["", "rules: { gofmt: { exclude: cmd/ } }", ["!excluded `cmd/` from gofmt"]],
  [
    "",
    "custom: [{ id: gofmt, avoid: { name: zz } }]",
    ["!replaced gofmt with a custom rule", expect.stringContaining("severity")],
  ],
  [custom("os.A, os.B"), custom("os.A"), ["!changed what old-io avoids"]],
  [custom("os.A"), custom("os.A, os.B"), ["changed what old-io avoids"]],
  ["golangci: on", "", ["!stopped following its own golangci-lint config"]],
  ["golangci: on", "golangci: on\nrules: { line-length: off }", ["!turned off line-length"]],
  ["golangci: { linters: { enable: [lll] } }", "golangci: { linters: {} }", ["!turned off lll"]],
  ["weakening: fail", "", ["!changed `weakening` from `fail` to `warn`"]],
  ["suppressions: { reason: required }", "", [expect.stringMatching(/^!changed `suppressions.reason`/)]],
])("from %j to %j", async (before, after, sentences) => {
  expect(await told(before, after)).toEqual(sentences);
});

test("what the organisation refuses is no change", async () => {
  const organisation = "lock: [gofmt]\nweakening: fail\nexclude: [old]";
  expect(await told("", "rules: { gofmt: off }\nweakening: off\nexclude: [old]", organisation)).toEqual([]);
});
