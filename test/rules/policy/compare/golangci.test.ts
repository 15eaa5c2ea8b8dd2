import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { compareConfigs, enforcedBy, readConfigMeaning, shortfalls } from "@/rules/policy/compare/golangci";
import { alternativesOf } from "@/rules/policy/compare/patterns";
import { only } from "@/test/rules/policy/golangci/support";

const meaning = (text, file = ".golangci.yml") =>
  text === undefined ? undefined : readConfigMeaning({ file, text });
/** A weakening starts with "!". */
const told = (before, after) =>
  compareConfigs(meaning(before), meaning(after)).map(({ weakens, text }) => (weakens ? "!" : "") + text);
const set = (linter, settings) => only(linter, `settings: { ${linter}: { ${settings} } }`);
const excluding = (exclusions) => only("gosec, lll, staticcheck", `exclusions: { ${exclusions} }`);
const rule = (name, args) => set("revive", `rules: [{ name: ${name}, arguments: [${args}] }]`);

test.each([
  [
    only("gosec, errorlint, lll"),
    only("lll, dupl", "exclusions: { paths: [internal/legacy] }"),
    ["!turned off errorlint and gosec", "!excluded `internal/legacy`", "turned on dupl"],
  ],
  [
    "version: 2",
    "version: 2\nlinters: { default: none, enable: [govet, unused, errcheck] }",
    ["!turned off ineffassign and staticcheck"],
  ],
  [only("lll, housestyle"), only("lll"), ["!turned off housestyle"]],
  ["linters: { default: all }", "linters: { default: all, disable: [newest] }", ["!turned off newest"]],
  [only("wsl"), only("wsl_v5"), ["turned on wsl_v5", "dropped wsl, whose work another linter does"]],
  [only("lll, golint"), only("lll"), ["dropped golint, which golangci-lint has retired"]],
  [only("lll"), undefined, ["!deleted the config, which ran 1 linter"]],
  [undefined, only("lll"), ["added the config, which runs 1 linter"]],
  [only("gosec"), set("gosec", "excludes: [G115]"), ["!turned off gosec's G115"]],
  [
    set("staticcheck", "checks: [all]"),
    set("staticcheck", "checks: [all, -QF*]"),
    ["!turned off staticcheck's QF*"],
  ],
  [
    set("revive", "rules: [{ name: range }, { name: errorf }]"),
    set("revive", "rules: [{ name: range }, { name: errorf, disabled: true }]"),
    ["!turned off revive's errorf"],
  ],
  [only("lll"), set("lll", "line-length: 140"), ["!raised lll's `line-length` from 120 to 140"]],
  [set("lll", "line-length: 140"), only("lll"), ["lowered lll's `line-length` from 140 to 120"]],
  [only("maintidx"), set("maintidx", "under: 10"), ["!lowered maintidx's `under` from 20 to 10"]],
  [only("funlen"), set("funlen", "lines: -1"), ["!removed funlen's `lines`"]],
  [only("errorlint"), set("errorlint", "asserts: false"), ["!set errorlint's `asserts` to false"]],
  [
    only("errcheck"),
    set("errcheck", "exclude-functions: [io.Copy]"),
    ["!added `io.Copy` to errcheck's `exclude-functions`"],
  ],
  [only("gosec"), set("gosec", "severity: high"), ["!changed gosec's `severity` from `low` to `high`"]],
  [
    set("depguard", "rules: { a: { deny: [{ pkg: x }, { pkg: y }] } }"),
    set("depguard", "rules: { b: { deny: [{ pkg: x, desc: no }] } }"),
    ["!removed `y` from depguard's `rules.deny.pkg`"],
  ],
  [set("sloglint", "allowed-keys: [id]"), only("sloglint"), ["!removed `id` from sloglint's `allowed-keys`"]],
  [rule("cyclomatic", ""), rule("cyclomatic", "15"), ["!raised revive's cyclomatic `limit` from 10 to 15"]],
  [
    rule("exported", ""),
    rule("exported", "disableStutteringCheck"),
    ["!set revive's exported `disable-stuttering-check` to true"],
  ],
  [
    excluding("rules: [{ path: a, linters: [lll] }]"),
    excluding("rules: [{ path: a, linters: [lll, gosec] }]"),
    ["!excluded `a` from gosec"],
  ],
  [excluding("paths: [a/b]"), excluding("paths: [a/]"), ["!excluded `a/`"]],
  [
    excluding("paths: ['_(test|gen).go']"),
    excluding("paths: [_gen.go]"),
    ["stopped excluding `_(test|gen).go`"],
  ],
  [
    excluding(""),
    excluding("rules: [{ text: 'SA1019:', linters: [staticcheck] }]"),
    ["!excluded messages matching `SA1019:` from staticcheck"],
  ],
  [excluding("paths-except: [a, b]"), excluding("paths-except: [a]"), ["!excluded everything outside `a`"]],
  [
    excluding(""),
    excluding("presets: [legacy, std-error-handling]"),
    ["!excluded the findings of the preset `legacy`"],
  ],
  [excluding(""), excluding("generated: lax"), ["!changed `generated` from `strict` to `lax`"]],
  [only("lll"), `${only("lll")}run: { tests: false }`, ["!excluded `_test\\.go$`"]],
  [only("lll"), `${only("lll")}run: { issues-exit-code: 0 }`, ["!set `run.issues-exit-code` to false"]],
  [
    "issues: { new-from-rev: a }",
    "issues: { new-from-rev: b }",
    ["!changed `issues.new-from-rev` from `a` to `b`"],
  ],
  [
    only("lll"),
    only("lll, gosec", "exclusions: { rules: [{ path: a, linters: [gosec] }] }"),
    ["turned on gosec"],
  ],
  [
    "linters: { disable-all: true, enable: [stylecheck] }",
    set("staticcheck", "checks: [ST*, -ST1003, -ST1000]"),
    [
      "!turned off staticcheck's ST1003",
      "stopped excluding `third_party$`, `builtin$` and `examples$`",
      "stopped excluding the findings of the preset `comments`",
      "changed `generated` from `lax` to `strict`",
    ],
  ],
])("a change is told by its meaning (%#)", (before, after, sentences) => {
  expect(told(before, after)).toEqual(sentences);
});

test.each([
  [only("lll, gosec"), `# ours\n${only("gosec, lll")}run: { timeout: 5m }`],
  ["version: 2", only("errcheck, govet, ineffassign, staticcheck, unused")],
  [only("lll"), set("lll", "line-length: '120'")],
  [only("lll"), only("lll", "settings: { dupl: { threshold: 900 } }")],
  [set("errcheck", "exclude-functions: [a, b]"), set("errcheck", "exclude-functions: [b, a], verbose: true")],
  [excluding("paths: ['^(a|b)/']"), excluding("paths: [^b/, ^a/]")],
  [
    excluding("rules: [{ path: a, linters: [lll, gosec] }]"),
    excluding("rules: [{ path: a, linters: [gosec] }, { path: a, linters: [lll] }]"),
  ],
  [
    excluding("rules: [{ text: G104, linters: [gosec] }]"),
    only("gosec, lll, staticcheck", "settings: { gosec: { excludes: [G104] } }"),
  ],
  [set("testifylint", "enable-all: true, disable: [suite-thelper]"), only("testifylint")],
  [rule("early-return", "preserveScope"), rule("early-return", "preserve-scope")],
])("the same meaning is no change, either way (%#)", (one, other) => {
  expect([told(one, other), told(other, one)]).toEqual([[], []]);
});

const fixture = (name) =>
  readFileSync(join(import.meta.dirname, "../../../fixtures/golangci/migration", name), "utf8");

test("what `golangci-lint migrate` writes is no weakening, and neither is another format", () => {
  const [first, second] = [fixture("version-1.yml"), fixture("migrated.yml")];
  expect(told(first, second)).toEqual([
    "dropped exportloopref, which golangci-lint has retired",
    expect.stringMatching(/^turned on staticcheck's QF\*/),
  ]);
  expect(compareConfigs(meaning(second), meaning(toToml(parse(second)), "a.toml"))).toEqual([]);
  expect(compareConfigs(meaning(first), meaning(JSON.stringify(parse(first)), "a.json"))).toEqual([]);
});

test("a change has the line where it was made", () => {
  const config = (more) =>
    `version: "2"\nlinters:\n  enable:\n    - gosec\n  exclusions:\n    rules:\n      - path: a\n        linters:\n          - govet\n${more}`;
  expect(compareConfigs(meaning(config("")), meaning(config("          - gosec\n")))).toEqual([
    { text: "excluded `a` from gosec", weakens: true, linters: ["gosec"], line: 10 },
  ]);
});

test("a repository's shortfalls are what it lacks of the company's config", () => {
  const company = meaning(only("gosec, lll"));
  const own = meaning(
    only("lll, dupl", "settings: { lll: { line-length: 200 } }\n  exclusions: { paths: [old] }"),
  );
  expect(shortfalls(company, own).map(({ text }) => text)).toEqual([
    "does not run gosec",
    "sets lll's `line-length` to 200, not 120",
    "excludes `old`",
  ]);
  expect(shortfalls(company, undefined)).toMatchObject([{ linters: ["gosec", "lll"] }]);
});

test("what a config enforces leaves out the exclusions of linters that do not run", () => {
  const config = excluding(
    "paths: [old], rules: [{ path: a, linters: [lll, dupl] }, { path: b, linters: [dupl] }]",
  );
  expect(enforcedBy(meaning(config))).toEqual({
    linters: ["gosec", "lll", "staticcheck"],
    exclusions: [
      { linters: [], text: "`old`" },
      { linters: ["lll"], text: "`a`" },
    ],
  });
});

test("a pattern's alternatives together match what it matches", () => {
  const atom = fc.constantFrom(
    "a",
    "b",
    "|",
    "(a|b)",
    "(?:a|bb)",
    "(a|b)*",
    "[a|]",
    "\\|",
    "^",
    "$",
    "(a(b|)|c)",
  );
  const property = fc.property(
    fc.array(atom, { maxLength: 6 }),
    fc.stringMatching(/^[abc|]{0,4}$/),
    (atoms, text) => {
      const pattern = atoms.join("");
      expect(alternativesOf(pattern).some((part) => new RegExp(part).test(text))).toBe(
        new RegExp(pattern).test(text),
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test("a rewrite too large to compare exactly counts as a weakening, in a short sentence", () => {
  const paths = (end) =>
    excluding(`paths: [${Array.from({ length: 900 }, (_, at) => `'(a|b)(c|d)[xy]+${at}${end}'`)}]`);
  expect(told(paths("a"), paths("b"))[0]).toMatch(/^!excluded .{100,400} and 890 more$/);
});
