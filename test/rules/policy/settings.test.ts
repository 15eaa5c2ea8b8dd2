import { expect, test } from "vitest";
import * as z from "zod";
import { CATALOGUE } from "@/rules/catalogue";
import { PolicyFault } from "@/rules/policy/policy";
import { commonSettings } from "@/rules/policy/settings-schema";
import { checkUnder, load, ruleIn } from "./support";

const PATHS = ["cmd/a.go", "pkg/a.go", "pkg/a_test.go", "pkg/internal/a.go"];
const FILES = Object.fromEntries(PATHS.map((path) => [path, "package a\n\nvar bad_name = 1\n"]));

test.each([
  ["paths: [pkg/]", ["pkg/a.go", "pkg/a_test.go", "pkg/internal/a.go"]],
  ["paths: pkg, exclude: [internal/], tests: off", ["pkg/a.go"]],
  ["paths: [], exclude: '*_test.go'", ["cmd/a.go", "pkg/a.go", "pkg/internal/a.go"]],
])("a built-in and a custom rule with %s cover %j", async (settings, paths) => {
  const custom = `custom: [{ id: mine, avoid: { name: _ }, ${settings} }]`;
  const { findings, rules } = await checkUnder(
    FILES,
    `packs: []\nrules: { mixed-caps: { ${settings} } }\n${custom}`,
  );
  for (const id of ["mixed-caps", "mine"]) {
    expect(findings.filter(({ rule }) => rule === id).map(({ path }) => path)).toEqual(paths);
    expect(rules[id].checked).toBe(paths.length);
  }
});

test("no rule has an option that a common setting would hide", () => {
  const options = [...CATALOGUE].flatMap(([id, { rule }]) =>
    Object.keys(rule.options instanceof z.ZodObject ? rule.options.shape : {}).map((key) => [id, key]),
  );
  expect(options.length).toBeGreaterThan(10);
  expect(options.filter(([, key]) => key in commonSettings)).toEqual([]);
});

test("each setting is a departure, unless the rule is locked", async () => {
  const text = "rules: { gofmt: { severity: bug, gate: False, paths: [pkg/], tests: no } }";
  expect(await ruleIn("gofmt", text)).toMatchObject({ severity: "bug", gate: "off" });
  expect((await load(text)).departures).toEqual([
    "Sets severity of gofmt to bug instead of style.",
    "Sets gate of gofmt to off instead of fail.",
    'Sets paths of gofmt to ["pkg/"].',
    "Sets tests of gofmt to off instead of on.",
  ]);
  expect(await ruleIn("gofmt", text, "lock: [gofmt]")).toEqual(await ruleIn("gofmt", ""));
});

test("a repository's excludes join a rule's own", async () => {
  const organisation = "packs: []\nrules: { mixed-caps: { tests: off }, gofmt: on }\nlock: [gofmt]";
  const { findings } = await checkUnder(FILES, "exclude: [cmd, internal]", organisation);
  expect(findings.map(({ path }) => path)).toEqual(["pkg/a.go"]);
});

test("a repository may require reasons for suppressions, but not waive them", async () => {
  const [required, optional] = ["required", "optional"].map(
    (reason) => `suppressions: { reason: ${reason} }`,
  );
  expect((await load(optional)).suppressions).toBeUndefined();
  expect((await load(required, optional)).suppressions).toEqual({ reason: "required" });
  expect(await load(optional, required)).toMatchObject({
    suppressions: { reason: "required" },
    refusals: [expect.stringContaining("requires a reason")],
  });
});

test("the targets of both layers apply", async () => {
  const { targets } = await load(
    "targets: [{ rule: gofmt, density: 1.5, due: 2027-01-31 }]",
    "targets: [{ team: payments, severity: bug, findings: 0, due: 2027-06-30 }]",
  );
  expect(targets).toEqual([
    { measure: "findings", goal: 0, team: "payments", severity: "bug", due: "2027-06-30", local: false },
    { measure: "density", goal: 1.5, rule: "gofmt", due: "2027-01-31", local: true },
  ]);
});

test("globs that are too many for one path are the policy's fault", async () => {
  const globs = Array.from({ length: 500 }, (_, n) => `*a*{${n},b}`);
  await expect(checkUnder(FILES, JSON.stringify({ exclude: globs }))).rejects.toBeInstanceOf(PolicyFault);
});
