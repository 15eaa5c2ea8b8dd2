import { describe, expect, test } from "vitest";
import { defaultPolicy } from "@/rules/policy/policy";
import { checkUnder, load, ruleIn } from "./support";

const BAD_NAME = "package a\n\nvar bad_name = 1\n";
const custom = (id: string, member: string) => `custom:\n  - { id: ${id}, avoid: { use: ${member} } }\n`;

describe("one layer", () => {
  test.each([undefined, "", "# nothing yet\n", "---\n", "rules:\nexclude:\n"])(
    "%j is the default",
    async (text) => {
      expect(await load(text)).toEqual({ ...defaultPolicy(), refusals: [], weakening: "warn" });
    },
  );

  test("packs choose rules, and rules outrank packs", async () => {
    const { rules } = await load("packs: []\nrules: { gofmt: on, unordered-tests: on }");
    expect(rules.map(({ id }) => id)).toEqual(["gofmt", "unordered-tests"]);
    expect(await ruleIn("unordered-tests", "packs: [go-advice]")).toBeUndefined();
    expect(await ruleIn("gofmt", "rules: { gofmt: off }")).toBeUndefined();
  });

  test("settings turn a rule on and reach it", async () => {
    const policy = "packs: []\nrules:\n  file-length: { max: 2, weight: 2.5, due: 2027-03-31 }";
    expect(await ruleIn("file-length", policy)).toMatchObject({ weight: 2.5, due: "2027-03-31" });
    expect((await checkUnder({ "a.go": BAD_NAME }, policy)).rules).toEqual({
      "file-length": { checked: 1, violations: 1, suppressed: 0 },
    });
  });

  test("a rule that is off keeps its options for --rules", async () => {
    const { rules } = await load("rules: { file-length: { enabled: no, max: 7 } }", undefined, [
      "file-length",
    ]);
    expect(rules).toMatchObject([{ id: "file-length", options: { max: 7 } }]);
  });

  const plain =
    "packs: []\nrules:\n  gofmt: on\ncustom:\n  - id: x\n    avoid: { name: a }\n    tests: off\n";
  test.each([
    ["a BOM", `\uFEFF${plain}`],
    ["CRLF", plain.replaceAll("\n", "\r\n")],
    ["UTF-16", Buffer.from(`\uFEFF${plain}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${plain}`, "utf16le").swap16()],
    ["no-break spaces", plain.replaceAll("  ", "\u00A0\u00A0")],
    ["a YAML 1.1 header", `%YAML 1.1\n---\n${plain}`],
    ...["ON", "oN", "true", "tRUE", "Yes", "'yes'"].map((word) => [word, plain.replace(": on", `: ${word}`)]),
    ...["OFF", "fAlse", "No"].map((word) => [word, plain.replace(": off", `: ${word}`)]),
  ])("reads the same with %s", async (_, text) => {
    expect(await load(text)).toEqual(await load(plain));
  });

  test.each([
    ["gen", ["lib/a.pb.go", "r(1)/a.go"]],
    ["gen/", ["lib/a.pb.go", "r(1)/a.go"]],
    ["/gen", ["lib/a.pb.go", "lib/gen/a.go", "r(1)/a.go"]],
    ["./gen/**", ["lib/a.pb.go", "lib/gen/a.go", "r(1)/a.go"]],
    ["*.pb.go", ["gen/a.go", "lib/gen/a.go", "r(1)/a.go"]],
    ["{lib,r(1)}", ["gen/a.go"]],
  ])("excluding %s leaves %j", async (glob, left) => {
    const paths = ["gen/a.go", "lib/a.pb.go", "lib/gen/a.go", "r(1)/a.go"];
    const files = Object.fromEntries(paths.map((path) => [path, BAD_NAME]));
    const { findings } = await checkUnder(
      files,
      `packs: []\nrules: { mixed-caps: on }\nexclude: ["${glob}"]`,
    );
    expect(findings.map(({ path }) => path)).toEqual(left);
  });

  test("the frenyard pack relaxes what it contradicts, unless a policy insists", async () => {
    const packs = "packs: [effective-go, frenyard]\n";
    expect(await ruleIn("interface-name", packs)).toBeUndefined();
    expect(await ruleIn("interface-name", packs, "rules: { interface-name: on }")).toBeDefined();
  });

  test("the pack's options reach each of its rules", async () => {
    const policy = "packs: [frenyard]\nfrenyard: { prefixes: { .: up } }";
    expect(await ruleIn("file-private", policy)).toMatchObject({ options: { prefixes: { ".": "up" } } });
  });
});

describe("two layers", () => {
  test("settings merge key by key, and each departure is told", async () => {
    const policy = await load(
      `rules: { file-length: { weight: 3 }, gofmt: off, unordered-tests: on }\nexclude: [gen/**]\n${custom("mine", "fmt.Println")}`,
      "rules: { file-length: { max: 800 } }\nexclude: [third_party/**]",
    );
    expect(policy.rules.find(({ id }) => id === "file-length")).toMatchObject({
      weight: 3,
      options: { max: 800 },
    });
    expect(policy.exclude).toEqual(["third_party/**", "gen/**"]);
    expect(policy.departures).toEqual([
      "Turns off gofmt.",
      "Turns on unordered-tests.",
      "Sets weight of file-length to 3 instead of 1.",
      "Adds its own rule mine.",
      "Excludes gen/**.",
    ]);
  });

  test("a whole pack is named as one, and repeating the organisation is no departure", async () => {
    const text = "packs: [effective-go, best-practices]\nexclude: [gen]";
    expect((await load(text)).departures).toEqual(["Turns off the go-advice pack.", "Excludes gen."]);
    expect((await load(text, text)).departures).toEqual([]);
  });

  test("a repository can tune, or replace with its own, a custom rule of the organisation", async () => {
    const organisation = custom("quiet", "fmt.Println");
    expect(await ruleIn("quiet", "rules: { quiet: { weight: 2 } }", organisation)).toMatchObject({
      weight: 2,
      local: false,
    });
    expect(await ruleIn("quiet", custom("quiet", "log.Print"), organisation)).toMatchObject({ local: true });
  });

  test("teams merge by name", async () => {
    const { teams } = await load(
      "teams: { api: [api/**], backend: [] }",
      "teams: { api: [x/**], ops: [ops/**] }",
    );
    expect(teams).toEqual({ api: ["api/**"], ops: ["ops/**"], backend: [] });
  });
});

describe("a lock", () => {
  const organisation = `lock: [effective-go, file-length, quiet, ui-prefix]\nrules: { ui-prefix: on }\n${custom("quiet", "fmt.Println")}`;

  test.each([
    ["gofmt", "rules: { gofmt: off }"],
    ["gofmt", "packs: []"],
    ["gofmt", "rules: { gofmt: { weight: 0 } }"],
    ["gofmt", "lock: []\nrules: { gofmt: off }"],
    ["file-length", "rules: { file-length: { max: 99999 } }"],
    ["file-length", "rules: { file-length: { due: 2099-01-01 } }"],
    ["interface-name", "packs: [effective-go, best-practices, frenyard]"],
    ["ui-prefix", "frenyard: { mathematical: [Everything] }"],
    ["quiet", custom("quiet", "fmt.Nothing")],
  ])("keeps %s against %j", async (id, repository) => {
    const original = await ruleIn(id, undefined, organisation);
    expect(original).toBeDefined();
    expect(await ruleIn(id, repository, organisation)).toEqual(original);
    expect((await load(repository, organisation)).departures.at(-1)).toMatch(
      new RegExp(`${id}.*ignored: locked`),
    );
  });

  test("keeps a repository's excludes off locked rules only", async () => {
    const { rules } = await checkUnder(
      { "gen/a.go": BAD_NAME, "old/a.go": BAD_NAME },
      "exclude: ['*.go']",
      "lock: [mixed-caps]\nexclude: [old]",
    );
    expect(rules).toMatchObject({ "mixed-caps": { checked: 1, violations: 1 }, gofmt: { checked: 0 } });
  });

  test("caps the weights that would drown it", async () => {
    const heavy = "rules: { raw-string: { weight: 1000 } }";
    expect(await ruleIn("raw-string", heavy, organisation)).toMatchObject({ weight: 5 });
    expect(await ruleIn("raw-string", heavy)).toMatchObject({ weight: 1000 });
  });
});
