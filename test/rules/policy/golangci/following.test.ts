import { describe, expect, test } from "vitest";
import { checkTree } from "@/checker/engine/check";
import { treeOf } from "@/test/support/sources";
import { EXACTLY, only, placesOf, policyOf, rulesOn } from "./support";

const NAMES = "package a\n\nvar bad_one = 1\nvar bad_two = 2 // legacy\nvar good = 3\n";
const SOURCES = { "a.go": NAMES, "a_test.go": NAMES, "gen/a.go": NAMES };
const both = (...paths: string[]) => paths.flatMap((path) => [`${path}:3`, `${path}:4`]);
const revive = (rest = "") => only("revive", rest);
const badNames = (config: string, organisation?: string, files = {}) =>
  placesOf("mixed-caps", { ...SOURCES, ".golangci.yml": config, ...files }, organisation);

describe("which rules are on", () => {
  test("with no packs, exactly those that the config asks for", async () => {
    expect(await rulesOn(only("nakedret, misspell"))).toEqual(["naked-return"]);
    expect(await rulesOn(only("nakedret"), "packs: []")).toEqual([]);
  });

  test("the rest follow the packs, less what the config turns off or wholly excludes", async () => {
    const all = await rulesOn("", "");
    const lost = async (config) => {
      const rules = await rulesOn(config, "golangci: on");
      return all.filter((id) => !rules.includes(id));
    };
    expect(await lost(only("nakedret"))).toEqual([]);
    expect(await lost(only("", "disable: [gosec]"))).toEqual(["server-timeouts"]);
    expect(await lost(only("staticcheck", "settings: { staticcheck: { checks: [all, -ST1001] } }"))).toEqual([
      "no-dot-import",
    ]);
    expect(await lost(only("", "exclusions: { presets: [comments] }"))).toEqual([
      "exported-doc",
      "doc-form",
      "package-doc",
    ]);
  });

  test("version 1 excludes comments unless it asks for them", async () => {
    const config = "linters: { enable: [revive] }\n";
    expect(await rulesOn(config)).not.toContain("exported-doc");
    expect(await rulesOn(`${config}issues: { include: [EXC0012] }`)).toContain("exported-doc");
    expect(await rulesOn(`${config}issues: { exclude-use-default: false }`)).toContain("exported-doc");
  });
});

test("a linter's settings reach its rule, and `rules` outranks them", async () => {
  const files = (limit) => ({
    "a.go": "package a\n\nfunc f() (n int) {\n\tn = 1\n\tn++\n\treturn\n}\n",
    ".golangci.yml": only("nakedret", `settings: { nakedret: { max-func-lines: ${limit} } }`),
  });
  expect(await placesOf("naked-return", files(2))).toEqual(["a.go:6"]);
  expect(await placesOf("naked-return", files(20))).toEqual([]);
  expect(await placesOf("naked-return", files(2), `${EXACTLY}rules: { naked-return: off }`)).toEqual([]);
});

describe("exclusions", () => {
  test.each([
    [revive(), both("a.go", "a_test.go", "gen/a.go")],
    [`${revive("exclusions: { paths: [^gen/] }")}run: { tests: false }`, both("a.go")],
    [revive("exclusions: { paths-except: [^gen/, _test] }"), both("a_test.go", "gen/a.go")],
    [
      revive("exclusions: { rules: [{ path-except: gen, linters: revive }, { path: gen, linters: lll }] }"),
      both("gen/a.go"),
    ],
    [
      revive(`exclusions: { rules: [{ path: '^a', text: 'var-naming: .*; var bad_one should be badOne' }] }`),
      ["a.go:4", "a_test.go:4", ...both("gen/a.go")],
    ],
    [
      revive("exclusions: { rules: [{ linters: revive, source: '// legacy$' }] }"),
      ["a.go:3", "a_test.go:3", "gen/a.go:3"],
    ],
    [
      revive("settings: { revive: { rules: [{ name: var-naming, exclude: [TEST, '**/gen/*.go'] }] } }"),
      both("a.go"),
    ],
    [
      "linters: { enable: [revive] }\nissues: { exclude-dirs: [gen$], exclude: [BAD_TWO] }",
      ["a.go:3", "a_test.go:3"],
    ],
    [
      "linters: { enable: [stylecheck] }\nissues: { exclude-rules: [{ linters: stylecheck, path: _test }, { linters: staticcheck, path: gen }] }",
      both("a.go", "gen/a.go"),
    ],
  ])("%j leaves %j", async (config, places) => expect(await badNames(config)).toEqual(places));

  test("a finding that two linters report is excluded only if it is for each", async () => {
    const excluding = (linters) =>
      only(
        "revive, staticcheck",
        `settings: { staticcheck: { checks: [all] } }\n  exclusions: { rules: [{ linters: [${linters}], text: bad_ }] }`,
      );
    expect(await badNames(excluding("revive"))).toHaveLength(6);
    expect(await badNames(excluding("revive, staticcheck"))).toEqual([]);
  });

  test("what is excluded is no site", async () => {
    const rules = "[{ linters: revive, path: _test }, { linters: revive, text: bad_two }]";
    const files = {
      "a.go": NAMES,
      "a_test.go": NAMES,
      ".golangci.yml": revive(`exclusions: { rules: ${rules} }`),
    };
    const result = await checkTree(treeOf(files), await policyOf(files));
    expect(result.rules["mixed-caps"]).toEqual({ checked: 2, violations: 1, suppressed: 0 });
  });

  test("a policy's settings keep them, and `on` sets them aside", async () => {
    const config = revive("exclusions: { paths: [^a] }");
    expect(await badNames(config, `${EXACTLY}rules: { mixed-caps: { weight: 2 } }`)).toEqual(
      both("gen/a.go"),
    );
    expect(await badNames(config, `${EXACTLY}rules: { mixed-caps: on }`)).toHaveLength(6);
  });

  test("paths start from the config's folder, unless it says otherwise", async () => {
    const named = (mode) => ({
      ".idiometer.yaml": "golangci: ./gen/lint.yml",
      "gen/lint.yml": `${revive("exclusions: { paths: [^a] }")}run: { relative-path-mode: ${mode} }`,
    });
    expect(await badNames("", "packs: []", named("cfg"))).toEqual(both("a.go", "a_test.go"));
    expect(await badNames("", "packs: []", named("gitroot"))).toEqual(both("gen/a.go"));
  });
});

describe("the organisation's config", () => {
  const organisation = "packs: []\ngolangci: standard.yml\n";
  const standard = revive("exclusions: { paths: [^gen] }");
  const own = { ...SOURCES, ".golangci.yml": revive("exclusions: { paths: [^a] }") };
  const following = { ...own, ".idiometer.yaml": "golangci: yes" };

  test("holds until a repository follows its own, or none, which is a departure", async () => {
    expect(await placesOf("mixed-caps", own, organisation, standard)).toEqual(both("a.go", "a_test.go"));
    expect(await placesOf("mixed-caps", following, organisation, standard)).toEqual(both("gen/a.go"));
    expect((await policyOf(following, organisation, standard)).departures).toEqual([
      "Follows its own .golangci.yml.",
    ]);
    expect(await policyOf({ ".idiometer.yaml": "golangci: off" }, organisation, standard)).toMatchObject({
      rules: [],
      departures: ["Follows no golangci-lint config."],
    });
  });

  test("holds for a locked rule, with its own exclusions", async () => {
    const locking = `${organisation}lock: [mixed-caps]`;
    expect(await placesOf("mixed-caps", following, locking, standard)).toEqual(both("a.go", "a_test.go"));
    const { refusals } = await policyOf({ ...following, ".golangci.yml": only("lll") }, locking, standard);
    expect(refusals).toEqual([expect.stringMatching(/mixed-caps are ignored: locked/)]);
  });
});

test("a config that a policy names must be there", async () => {
  await expect(policyOf({ ".idiometer.yaml": "golangci: ../lint.yml" })).rejects.toThrow("has no such file");
});

test("a repository's custom rule replaces a built-in one unless that is locked", async () => {
  const files = { ".idiometer.yaml": "custom: [{ id: gofmt, avoid: { name: bad_one } }]" };
  const packOf = async (organisation) =>
    (await policyOf(files, organisation)).rules.filter(({ id }) => id === "gofmt").map(({ pack }) => pack);
  expect(await packOf("")).toEqual(["custom"]);
  expect(await packOf("lock: [gofmt]")).toEqual(["effective-go"]);
});

test("a custom rule wins over a built-in rule or pack of its name", async () => {
  const custom = (id) => `\n  - { id: ${id}, avoid: { name: bad_one } }`;
  const organisation = `${EXACTLY}lock: [uber]\nrules: { no-panic: { weight: 2 } }\ncustom:${custom("no-panic")}${custom("uber")}`;
  const files = { "a.go": `${NAMES}\nfunc f() { panic(1) }\n`, ".golangci.yml": only("forcetypeassert") };
  expect(await placesOf("no-panic", files, organisation)).toEqual(["a.go:3"]);
  const { rules, refusals } = await policyOf(files, organisation);
  expect(rules.map(({ pack }) => pack)).toEqual(["uber", "custom", "custom"]);
  expect(refusals).toEqual([]);
});

test("the company's config can be written in the policy, where its mistakes have their lines", async () => {
  const organisation = (length) =>
    `packs: []\ngolangci:\n  version: "2"\n  linters:\n    default: none\n    enable: [lll]\n    settings:\n      lll: { line-length: ${length} }\n`;
  const policy = await policyOf({ ".golangci.yml": only("godot") }, organisation(80));
  expect(policy.rules).toMatchObject([{ id: "line-length", options: { max: 80 } }]);
  expect(policy.companyConfig?.linters).toMatchObject([{ name: "lll" }]);
  await expect(policyOf({}, organisation("wide"))).rejects.toThrow('org.yaml:8:27: "line-length" must be');
});
