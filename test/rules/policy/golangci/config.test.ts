import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { CATALOGUE } from "@/rules/catalogue";
import { CHOOSERS } from "@/rules/policy/golangci/checks";
import { configsOfModules, findConfig } from "@/rules/policy/golangci/find";
import { LINTERS } from "@/rules/policy/golangci/linters";
import { PolicyError } from "@/rules/policy/problems";
import { treeOf } from "@/test/support/sources";
import { only, read } from "./support";

const linters = (text: string) => read(text).coverage.linters.map(({ name }) => name);
const checks = (text: string, linter: string) =>
  read(text)
    .coverage.linters.find(({ name }) => name === linter)
    ?.checks.map(({ name }) => name) ?? [];
const STANDARD = ["errcheck", "govet", "ineffassign", "staticcheck", "unused"];

test("every peer names a linter and a check that golangci-lint has", () => {
  const peers = [...CATALOGUE.values()].flatMap(({ rule }) => rule.peers);
  const isKnown = ({ linter, check }) =>
    LINTERS.includes(linter) && (CHOOSERS.get(linter)?.all ?? [undefined]).includes(check);
  expect(peers.length).toBeGreaterThan(100);
  expect(peers.filter((peer) => !isKnown(peer))).toEqual([]);
});

describe("what is enabled", () => {
  test.each([
    ["", STANDARD],
    ["version: 2", STANDARD],
    [
      "version: '2'\nlinters: { disable: [govet, unused] }\nformatters: { enable: gci }",
      ["errcheck", "gci", "ineffassign", "staticcheck"],
    ],
    ["linters: { default: none, enable: 'lll, godot' }", ["godot", "lll"]],
    ["Linters: { Disable-All: TRUE, ENABLE: [gas, vet, stylecheck] }", ["gosec", "govet", "staticcheck"]],
    [
      "linters: { presets: [complexity], disable: [maintidx, cyclop] }",
      ["funlen", "gocognit", "gocyclo", "nestif"],
    ],
    ["linters: { fast: true, enable: [revive] }", ["ineffassign", "revive"]],
    ["linters: { disable: [megacheck] }", ["errcheck", "govet", "ineffassign"]],
  ])("%j enables %j", (text, names) => expect(linters(text)).toEqual(names));

  test("all is all of its own version, and in version 2 no formatter", () => {
    const among = (text) => ["gofmt", "lll", "modernize"].filter((name) => linters(text).includes(name));
    expect(among("version: 2\nlinters: { default: all }")).toEqual(["lll", "modernize"]);
    expect(among("version: 2\nlinters: { default: fast }")).toEqual(["lll"]);
    expect(among("linters: { enable-all: true }")).toEqual(["gofmt", "lll"]);
  });

  test.each([
    ["staticcheck", "checks: [S*, -S10*, S1000, SA2*, -SA2001]", ["S1000", "SA2000", "SA2002", "SA2003"]],
    ["revive", "rules: [{ name: range }, { name: errorf, disabled: true }]", ["range"]],
    ["revive", "confidence: 0.5", []],
    ["govet", "disable-all: true, enable: [shadow]", ["shadow"]],
    ["gosec", "includes: [G112, G114], excludes: [G114]", ["G112"]],
    [
      "gocritic",
      "disable-all: true, enabled-tags: [performance], disabled-tags: [experimental], disabled-checks: [hugeParam, rangeValCopy, rangeExprCopy, stringXbytes, zeroByteRepeat]",
      ["appendCombine", "indexAlloc"],
    ],
  ])("%s with %s has %j", (linter, settings, names) => {
    expect(checks(only(linter, `settings: { ${linter}: { ${settings} } }`), linter)).toEqual(names);
  });

  test("staticcheck's style checks differ by version", () => {
    const among = (text) =>
      ["S1000", "SA1000", "ST1003", "ST1005"].filter((name) => checks(text, "staticcheck").includes(name));
    expect(among("version: 2")).toEqual(["S1000", "SA1000", "ST1005"]);
    expect(among("linters: { disable: [gosimple] }")).toEqual(["SA1000"]);
    expect(among("linters: { disable-all: true, enable: [stylecheck] }")).toEqual(["ST1003", "ST1005"]);
  });
});

const FULL = `version: "2"
run:
  tests: false
  build-tags: [linux]
linters:
  default: none
  enable: [nakedret, dupl, revvie, revive, gosec]
  disable: [gdot]
  settings:
    nakedret: { max-func-lines: 3, max-lines: 4 }
    revive:
      rules:
        - name: range
          arguments: [x]
        - name: add-constant
  exclusions:
    presets: [coments]
    rules:
      - { path: 'gen\\.go', linters: [nakedret] }
  exlusions: {}
`;

test("the coverage tells what is measured, and why the rest is not", () => {
  const { linters, ignored } = read(FULL).coverage;
  expect(linters).toMatchObject([
    { name: "dupl", status: "not measured", reason: "No rule measures it." },
    { name: "gosec", status: "partly measured", rules: expect.arrayContaining(["server-timeouts"]) },
    { name: "nakedret", status: "measured", reason: null, rules: ["naked-return"] },
    {
      name: "revive",
      status: "partly measured",
      checks: [
        { name: "add-constant", status: "not measured" },
        { name: "range", status: "measured" },
      ],
    },
    { name: "revvie", status: "not measured", reason: expect.stringContaining('Did you mean "revive"?') },
  ]);
  expect(ignored.map(({ line, key }) => `${line} ${key}`)).toEqual([
    "4 run.build-tags",
    "8 linters.disable",
    "10 linters.settings.nakedret.max-lines",
    "14 linters.settings.revive.rules.arguments",
    "17 linters.exclusions.presets",
    "20 linters.exlusions",
  ]);
});

test.each([
  ["a.yml", `\uFEFF${FULL.replaceAll("\n", "\r\n")}`],
  ["a.yml", Buffer.from(`\uFEFF${FULL}`, "utf16le")],
  ["a.json", JSON.stringify(parse(FULL), null, "\t")],
  ["a.toml", `\uFEFF${toToml(parse(FULL)).replaceAll("\n", "\r\n")}`],
])("%s reads the same, however it is saved (%#)", (file, text) => {
  const meaning = ({ stances, exclusions, coverage }) => [
    stances,
    exclusions,
    coverage.linters,
    coverage.ignored.map(({ key }) => key).sort(),
  ];
  expect(meaning(read(text, file))).toEqual(meaning(read(FULL)));
});

const RULE = "[[issues.exclude-rules]]\nlinters = ['lll']\n";

test.each([
  ["a.yml", "linters:\n  enable: [a\nrun: {}", 3, "not valid YAML"],
  ["a.json", '{\n"linters": {\n"enable": ["a" "b"]}}', 3, "not valid JSON"],
  ["a.toml", "[linters]\nenable = [a]", 2, "not valid TOML"],
  ["a.toml", `${RULE}text = 'a'\n\n${RULE}text = '(a'`, 7, "not a Go regular expression"],
  ["a.json", '// ours\n{\n"run": {}}', 1, "JSON has none"],
  ["a.yml", "```yaml\nrun: {}\n```", 1, "Markdown's fence"],
  ["a.yml", "run:\n<<<<<<< HEAD\n  tests: true\n=======\n  tests: false\n>>>>>>> b\n", 2, "left a conflict"],
  ["a.yml", only("nakedret", "settings:\n    nakedret: { max-func-lines: n/a }"), 6, "a whole number"],
  ["a.yml", only("errorlint", "settings:\n    errorlint: { errorf: maybe }"), 6, "true or false"],
  ["a.yml", "- lll", 1, "must be a map"],
  ["a.yml", "# new\nversion: 3", 2, "Versions 1 and 2"],
  ["a.yml", "version: 2\nlinters:\n  default: nome", 3, 'Did you mean "none"?'],
  ["a.yml", "run:\n  tests: maybe", 2, "on or off"],
  ["a.yml", "issues:\n  exclude:\n    - a\n    - (?<!b)a", 4, "not a Go regular expression"],
  ["a.yml", "issues:\n  exclude-rules:\n    - path: a", 3, "at least two"],
  ["a.yml", only("godot", "settings:\n    godot:\n      exclude: ['(']"), 6, "The settings of godot"],
  ["a.yml", `issues:\n  exclude: [${"a,".repeat(1001)}]`, 1, "at most 1,000 exclusions"],
  ["a.yml", `issues:\n  exclude: [${"'a{1000}',".repeat(60)}]`, 1, "at most 50,000"],
  ["a.toml", `[issues]\nexclude = [${"'a{1000}',".repeat(2000)}]`, 1, "at most 1 MB"],
])("a mistake in %s is told with its line (%#)", (file, text, line, words) => {
  const problems = [{ file, line, message: expect.stringContaining(words), column: expect.any(Number) }];
  expect(() => read(text, file)).toThrow(expect.objectContaining({ problems }));
});

test("any value for any honoured setting gives a config or a located error", () => {
  const peers = [...CATALOGUE.values()].flatMap(({ rule }) => rule.peers);
  const places = [
    ...peers.flatMap(({ linter, check, settings = [] }) =>
      settings.map((key) =>
        only(
          linter,
          `settings: { ${linter}: ${linter === "revive" ? `{ rules: [{ name: ${check}, arguments: § }] }` : `{ ${key}: § }`} }`,
        ),
      ),
    ),
    ...[
      "§",
      "linters: §",
      "linters-settings: { forbidigo: { forbid: § } }",
      "issues: { exclude-rules: [§] }",
    ],
    only("revive", "settings: { revive: { rules: [{ name: range, exclude: § }, §] } }"),
  ];
  const property = fc.property(fc.constantFrom(...places), fc.jsonValue({ maxDepth: 2 }), (place, value) => {
    try {
      expect(read(place.split("§").join(JSON.stringify(value))).stances).toHaveProperty("gofmt");
    } catch (error) {
      if (!(error instanceof PolicyError)) throw error;
      expect(error.message).toMatch(/^\.golangci\.yml:\d+:\d+: /);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test.each([
  [[".golangci.yml", ".golangci.toml"], ".golangci.toml"],
  [["go.mod", "tools/go.mod", "tools/.golangci.yml"], undefined],
  [["server/go.mod", "server/.golangci.yaml", ".golangci.yml"], "server/.golangci.yaml"],
  [["a/go.mod", "b/go.mod", "a/.golangci.yml", ".golangci.yml"], ".golangci.yml"],
])("among %j the config is %j", async (paths, file) => {
  expect((await findConfig(treeOf(Object.fromEntries(paths.map((path) => [path, ""])))))?.file).toBe(file);
});

test.each([
  [["go.mod", ".golangci.yml", "a/go.mod"], []],
  [["go.mod", ".golangci.yml", "a/.golangci.yml"], []],
  [["go.mod", ".golangci.yml", "a/go.mod", "a/.golangci.toml", "a/.golangci.yml"], ["a/.golangci.toml"]],
  [["go.mod", "a/b/go.mod", "a/c/go.mod", "a/.golangci.yml"], ["a/.golangci.yml"]],
  [["go.mod", "testdata/go.mod", "testdata/.golangci.yml"], []],
])("among %j the configs of single modules are %j", (paths, unread) => {
  expect(configsOfModules(paths, ".golangci.yml")).toEqual(unread);
});

test("each reason in the coverage ends in one full stop", () => {
  const { linters } = read('version: "2"\nlinters: { default: all }\n').coverage;
  const reasons = linters.flatMap((linter) => [linter, ...(linter.checks ?? [])]).map(({ reason }) => reason);
  expect(reasons).toContainEqual(expect.stringMatching(/^Not measured: /));
  expect(reasons.filter((reason) => /\.[.;]$|\.; /.test(reason ?? ""))).toEqual([]);
});
