import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { CHOOSERS } from "@/rules/policy/golangci/checks";
import { LINTER_SETTINGS } from "@/rules/policy/golangci/linter-settings";
import { convertSetting } from "@/rules/policy/golangci/settings";
import { filesIn } from "@/test/support/sources";
import { only, placesOf, read, rulesOn } from "./support";

const FIXTURES = join(import.meta.dirname, "../../../fixtures/golangci");
/** By version: the keys and sample values of the reference configs of golangci-lint 1.64 and 2.12. */
const REFERENCE = JSON.parse(readFileSync(join(FIXTURES, "reference-settings.json"), "utf8"));
const settingsIn = (version) => Object.entries<object>(REFERENCE[version]);
const configOf = (version, linter, settings) =>
  JSON.stringify(
    version === 1
      ? { linters: { enable: [linter] }, "linters-settings": { [linter]: settings } }
      : { version: "2", linters: { enable: [linter], settings: { [linter]: settings } } },
  );

test.each([1, 2])("every setting of version %i's reference config is accepted", (version) => {
  const refused = settingsIn(version).flatMap(([linter, settings]) =>
    [settings, ...Object.entries(settings).map(([key, value]) => ({ [key]: value }))].flatMap((each) => {
      try {
        read(configOf(version, linter, each));
        return [];
      } catch (error) {
        return `${linter}: ${error}`;
      }
    }),
  );
  expect(refused).toEqual([]);
});

const isDeclared = (linter, key) =>
  CHOOSERS.get(linter)?.keys.includes(key) ||
  Object.keys(LINTER_SETTINGS.get(linter) ?? {}).some((path) => path.split(".")[0] === key);

test("every setting of the reference config is declared, in the type of its sample", () => {
  // These become exclusions, or another key.
  const restated = ["goconst.ignore-tests"];
  const wrong = settingsIn(2).flatMap(([linter, settings]) =>
    Object.entries(settings).flatMap(([key, value]) => {
      const type = LINTER_SETTINGS.get(linter)?.[key];
      const kindOf = (each) => (Array.isArray(each) ? "list" : typeof each);
      const isRight = type ? kindOf(convertSetting(value, type)) === kindOf(value) : isDeclared(linter, key);
      return isRight ? [] : `${linter}.${key}`;
    }),
  );
  expect(wrong).toEqual(restated);
});

test("every setting that a rule honours is declared", () => {
  const peers = [...CATALOGUE.values()].flatMap(({ rule }) => rule.peers);
  const undeclared = peers.flatMap(({ linter, settings = [] }) =>
    settings
      .filter((key) => key !== "arguments" && !isDeclared(linter, key))
      .map((key) => `${linter}.${key}`),
  );
  expect(undeclared).toEqual([]);
});

test.each([
  ["lll", "line-length: '80'", "line-length", { max: 80 }],
  ["lll", "line-length: 80.0", "line-length", { max: 80 }],
  ["gofmt", "simplify: 0", "gofmt", { simplify: false }],
  ["staticcheck", "http-status-code-whitelist: [200]", "standard-constants", { allow: ["200"] }],
  ["godot", "scope: all", "comment-period", { scope: "all" }],
  ["godot", "scope: noinline", "comment-period", { scope: "noinline" }],
])("%s with %s is read as golangci-lint reads it", (linter, setting, rule, options) => {
  const { stances } = read(only(linter, `settings: { ${linter}: { ${setting} } }`));
  expect(stances[rule].options).toMatchObject(options);
});

test("dotted keys join the maps that they name, and a mistake in one has its line", () => {
  const config = (width) =>
    `version: 2\nlinters.enable: [lll]\nlinters:\n  settings.lll: { line-length: 70 }\n  settings:\n    lll.tab-width: ${width}`;
  expect(read(config(4)).stances["line-length"].options).toEqual({ max: 70, tabWidth: 4 });
  expect(() => read(config("wide"))).toThrow('.golangci.yml:6:20: "tab-width" must be a whole number.');
});

test("lines between brackets need no indentation", () => {
  const config =
    "linters:\n  disable-all: true\n  enable: [\nlll, # ]\n  'godot',\n]\nrun: {\ntests: maybe\n}";
  expect(() => read(config)).toThrow(/^\.golangci\.yml:8:\d+: "tests" must be/);
  const { linters } = read(config.replace("maybe", "true")).coverage;
  expect(linters.map(({ name }) => name)).toEqual(["godot", "lll"]);
});

test.each(readdirSync(join(FIXTURES, "cases")))("%s", async (folder) => {
  const [id] = folder.split("--");
  const files = filesIn(join(FIXTURES, "cases", folder));
  const wanted = Object.entries(files).flatMap(([path, content]) =>
    String(content)
      .split("\n")
      .flatMap((line, row) => (line.includes(`// want ${id}`) ? `${path}:${row + 1}` : [])),
  );
  expect(await placesOf(id, files, "")).toEqual(wanted);
});

test("a config of version 1 is judged by the linters of golangci-lint 1.64", async () => {
  const first = "linters: { disable-all: true, enable: [noctx, perfsprint, revive, usetesting] }";
  const second = only("noctx, perfsprint, revive, usetesting");
  const among = async (config) =>
    (await rulesOn(config)).filter((id) => ["loop-concat", "package-name", "test-context"].includes(id));
  expect(await among(first)).toEqual(["package-name", "test-context"]);
  expect(await among(second)).toEqual(["loop-concat"]);

  const code = `package a\n\nimport (\n\t"net/http"\n\t"os/exec"\n)\n\nfunc f() {\n\thttp.Get("")\n\texec.Command("")\n}\n`;
  const calls = (config) => placesOf("context-calls", { "a.go": code, ".golangci.yml": config });
  expect(await calls(first)).toEqual(["a.go:9"]);
  expect(await calls(second)).toEqual(["a.go:9", "a.go:10"]);
});
