import fc from "fast-check";
import { expect, test } from "vitest";
import { PolicyError } from "@/rules/policy/load";
import { load } from "./support";

const avoiding = (pattern: string) => `custom:\n  - id: mine\n    avoid:\n      ${pattern}\n`;

test.each([
  ["rules:\n  gofmt: on\n  mixed-cpas: off", 3, 'no rule "mixed-cpas". Did you mean "mixed-caps"?'],
  ["rules:\n  MixedCaps: off", 2, 'Did you mean "mixed-caps"?'],
  ["rules:\n  constructor: off", 2, 'no rule "constructor"'],
  ["# hello\nexlude: []", 2, 'Did you mean "exclude"?'],
  ["rules:\n  file-length:\n    mxa: 3", 3, 'Did you mean "max"?'],
  [
    "rules:\n  raw-string:\n    colour: red",
    3,
    "The keys are enabled, weight, due, paths, exclude, tests, severity, gate.",
  ],
  ["packs:\n  - go-advice\n  - efective-go", 3, 'Did you mean "effective-go"?'],
  ["packs: go-advice", 1, 'must be a list, not "go-advice". Did you mean ["go-advice"]?'],
  ["rules:\n  file-length:\n    max: '800'", 3, 'not "800". Did you mean 800?'],
  ["rules:\n  file-length:\n    max: lots", 3, 'must be a number, not "lots"'],
  ["rules:\n  gofmt: of", 2, 'must be on, off or a map of settings. Did you mean "o'],
  ["rules:\n  gofmt:", 2, "must be on, off or a map"],
  ["rules:\n  - gofmt", 1, '"rules" must be a map of keys, not a list'],
  ["rules:\n  gofmt: { weight: -1 }", 2, "at least 0"],
  ["rules:\n  gofmt: { weight: .inf }", 2, "must be a number"],
  ["rules:\n  gofmt: { due: 2027-02-30 }", 2, "a real day"],
  ["rules:\n  gofmt: { due: 03/04/2027 }", 2, "written like 2027-03-31"],
  ["rules:\n  gofmt: on\n  gofmt: off", 3, "given twice"],
  ["rules:\n\tgofmt: on", 2, "not tabs"],
  ["exclude:\n  - *.pb.go", 2, "put it in quotes"],
  ["exclude:\n  - '!keep/**'", 2, "cannot be negated"],
  [`exclude:\n  - ${"a".repeat(1001)}`, 2, "at most 1,000 characters"],
  ["exclude:\n  - gen\\old", 2, "with /"],
  ["lock:\n  - gofnt", 2, 'Did you mean "gofmt"?'],
  ["frenyard:\n  prefixes:\n    ui: Fy", 3, "two lower-case letters"],
  ["teams:\n  api: api/**", 2, "must be a list"],
  ["teams:\n  api:\n    repo: [a]", 3, 'Did you mean "repos"?'],
  ["teams:\n  api:\n    paths: [../a]", 3, "cannot leave the repository"],
  ["rules:\n  gofmt: { gate: wran }", 2, 'Did you mean "warn"?'],
  ["rules:\n  gofmt: { severity: high }", 2, "one of bug, design, style"],
  ["rules:\n  gofmt:\n    paths: ['../x']", 3, "cannot leave the repository"],
  ["suppressions:\n  reason: requird", 2, 'Did you mean "required"?'],
  ["targets:\n  - { findings: 0 }", 2, '"due" is missing'],
  ["targets:\n  - { findings: 0, score: 90, due: 2027-01-01 }", 2, "exactly one of findings"],
  ["targets:\n  - { score: 101, due: 2027-01-01 }", 2, '"score" must be at most 100'],
  ["targets:\n  - { rule: gofnt, findings: 0, due: 2027-01-01 }", 2, 'Did you mean "gofmt"?'],
  ["targets:\n  - { repo: other, findings: 0, due: 2027-01-01 }", 2, 'remove "repo"'],
  ["just words", 1, "A policy must be a map"],
  ["a: &a [*a]", 1, "aliases"],
  ["custom:\n  - id: mine", 2, '"avoid" is missing'],
  ["custom:\n  - id: mine\n    aviod: { name: x }", 3, 'Did you mean "avoid"?'],
  ["custom:\n  - id: all\n    avoid: { name: x }", 2, "is a reserved word"],
  ["custom:\n  - { id: a, avoid: { name: x } }\n  - { id: a, avoid: { name: y } }", 3, "defined twice"],
  [avoiding("{ name: a, use: os.Exit }"), 3, "exactly one of"],
  [avoiding("use: ioutil.ReadAll"), 4, 'Did you mean "io/ioutil.ReadAll"?'],
  [avoiding("use: io/ioutil"), 4, "a dot and an exported name"],
  [avoiding("use: net/http.Client.Doo"), 4, "no such method or field"],
  [avoiding("name: '(a'"), 4, "Invalid regular expression"],
  [avoiding("query: (go_statment) @x"), 4, 'no node "go_statment". Did you mean "go_statement"?'],
  [avoiding("query: '(call_expression fuction: (_))'"), 4, 'Did you mean "function"?'],
  [avoiding("query: (go_statement"), 4, "ends too soon"],
  [avoiding("query: (identifier (block))"), 4, "never has `(block))"],
  [avoiding(`query: ((identifier) @name (#eq? @nmae "x"))`), 4, 'Did you mean "name"?'],
  [avoiding(`query: ((identifier) @x (#matches? @x "x"))`), 4, 'Did you mean "#match?"?'],
  [avoiding(`query: ((identifier) @x (#match? @x "("))`), 4, "Invalid regular expression"],
])("%j is one mistake, on line %i", async (text, line, words) => {
  const error = await load(text).catch((thrown) => thrown);
  expect(error.problems).toMatchObject([
    { file: "repo.yaml", line, message: expect.stringContaining(words) },
  ]);
});

test("mistakes come together, in order, and name their layer", async () => {
  await expect(load("", "packs: 3\r\nrulez: {}\r\n")).rejects.toMatchObject({
    layer: "organisation",
    message:
      'org.yaml:1:8: "packs" must be a list, not 3.\norg.yaml:2:1: There is no key "rulez" here. Did you mean "rules"?',
  });
});

test.each([
  ["too long", "#".repeat(300_000)],
  ["too deep", "[".repeat(20_000) + "]".repeat(20_000)],
  ["binary", Uint8Array.from([0, 159, 146, 150, 0])],
])("a policy that is %s is refused", async (_, text) => {
  await expect(load(text)).rejects.toBeInstanceOf(PolicyError);
});

const numbered = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");

test.each([
  [`rules:\n${numbered(11_000, (n) => `  no-such-${n}: on`)}`, "and at least 80 more"],
  [`lock:\n${numbered(11_000, (n) => `  - no-such-${n}`)}`, "and at least 80 more"],
  [
    `a0: &a0 { k: v }\n${numbered(60, (n) => `a${n + 1}: &a${n + 1} { <<: [*a${n}, *a${n}] }`)}`,
    "at most 1 MB",
  ],
  [`exclude:\n  - &a gen\n${numbered(1001, () => "  - *a")}`, "at most 1,000 aliases"],
])("a limit is named when it is passed (%#)", async (text, words) => {
  await expect(load(text)).rejects.toThrow(words);
});

test("any value anywhere gives a policy or a located error", async () => {
  const places = [
    "packs: _",
    "rules: _",
    "rules: { file-length: _ }",
    "rules: { file-length: { max: _ } }",
  ].concat(
    ["targets: [_]", "suppressions: _", "rules: { gofmt: { paths: _, gate: _ } }"],
    ["teams: _", "exclude: _", "lock: _", "frenyard: _", "custom: [_]", "custom: [{ id: a, avoid: _ }]"],
    ["use", "import", "name", "query"].map((kind) => `custom: [{ id: a, avoid: { ${kind}: _ } }]`),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...places),
    fc.jsonValue({ maxDepth: 2 }),
    async (place, value) => {
      const outcome = await load(place.split("_").join(JSON.stringify(value))).catch((thrown) => thrown);
      expect(outcome instanceof PolicyError || Array.isArray(outcome.rules), String(outcome)).toBe(true);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});
