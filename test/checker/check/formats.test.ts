import path from "node:path";
import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test, vi } from "vitest";
import { asAnnotations } from "@/cli/formats/github";
import { asSarif } from "@/cli/formats/sarif";
import { checkFolder } from "@/checker/check/check-folder";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { NAMES_ONLY, declaring, recipe } from "./support";

const repo = createGitRepo();
repo.commit({
  ".idiometer.yaml": JSON.stringify({
    packs: [],
    rules: { "linter-configured": "on" },
    custom: [
      { id: "no-mgr", summary: "100% wrong:\nrename it", avoid: { name: "Mgr" }, prefer: { name: "." } },
    ],
  }),
  "sub/é 1,2%.go": "package a\n\nfunc é() {\n\tvar é2, aMgr int // \x1b[2J\n}\n",
  "sub/broken.go": "package a\n\nfunc {{{\n",
});
const print = async (format: string, folder = "") =>
  (await callCli(["check", path.join(repo.dir, folder), "--format", format])).stdout;

test("text shows the line and the advice, and no control characters", async () => {
  expect((await print("text", "sub")).split("\n")).toEqual([
    "é 1,2%.go:4:10: 100% wrong: rename it (no-mgr)",
    "     4 |     var é2, aMgr int // \\u001b[2J",
    "       |             ^~~~ design",
    "",
    expect.stringMatching(/^broken.go: skipped: does not parse/),
    "",
    "1 finding. 1 file skipped.",
    "",
  ]);
});

test("annotations are escaped, with paths from the repository's top", async () => {
  const [finding, skipped] = (await print("github", "sub")).split("\n");
  expect(finding).toBe(
    "::error file=sub/é 1%2C2%25.go,line=4,col=10,endColumn=14,title=no-mgr::sub/é 1,2%25.go:4:10: 100%25 wrong: rename it (no-mgr, design)",
  );
  expect(skipped).toMatch(/^::warning file=sub\/broken.go,title=Not checked::sub\/broken.go: does not parse/);
  expect(await print("github")).toMatch(/^::error title=linter-configured::/m);
});

test("SARIF validates against the 2.1.0 schema", async () => {
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const log = JSON.parse(await print("sarif"));
  expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ ...log, runs: [{}] })).toBe(false);

  const [{ tool, results, invocations }] = log.runs;
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual([
    "linter-configured",
    "no-mgr",
  ]);
  expect(results[1].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "sub/%C3%A9%201%2C2%25.go" },
    region: { startLine: 4, startColumn: 10, endLine: 4, endColumn: 14 },
  });
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);
});

test("the manual's problem matcher reads a finding, and no other line", async () => {
  const { pattern } = JSON.parse(recipe("problemMatcher")).tasks[0].problemMatcher;
  const matches = (await print("text", "sub")).split("\n").flatMap((line) => {
    const groups = new RegExp(pattern.regexp).exec(line);
    return groups ? [["file", "line", "column", "message", "code"].map((key) => groups[pattern[key]])] : [];
  });
  expect(matches).toEqual([["é 1,2%.go", "4", "10", "100% wrong: rename it", "no-mgr"]]);
});

test("fingerprints tell findings apart, and last when lines shift", async () => {
  const other = createGitRepo();
  const twins =
    declaring("bad_name") + "\nfunc f() {\n\t{\n\t\tvar in_it int\n\t}\n\t{\n\t\tvar in_it int\n\t}\n}\n";
  other.write({ ...NAMES_ONLY, "a.go": twins, "b/a.go": twins });
  const report = async (format: string) =>
    JSON.parse((await callCli(["check", other.dir, "--format", format])).stdout);
  const issues = await report("gitlab");
  expect(issues[0]).toEqual({
    description: expect.stringContaining("badName"),
    check_name: "mixed-caps",
    fingerprint: expect.any(String),
    severity: "minor",
    location: { path: "a.go", lines: { begin: 3, end: 3 } },
  });
  const fingerprints = issues.map(({ fingerprint }) => fingerprint);
  expect(new Set(fingerprints).size).toBe(6);

  other.write({ "a.go": `// A new line.\n${twins}` });
  const { results } = (await report("sarif")).runs[0];
  expect(results.map((result) => result.partialFingerprints)).toEqual(
    fingerprints.map((each) => ({ "idiometer/v1": each })),
  );
});

test("where a forge takes only so many findings, the most severe are kept, and it says so", async () => {
  const result = await checkFolder({ paths: [path.join(repo.dir, "sub")], warn: () => undefined });
  const [finding] = result.findings;
  const findings = Array.from({ length: 25_001 }, (_, at) => ({ ...finding, line: at + 1 }));
  findings[25_000].severity = "bug";
  const warn = vi.fn();
  const { results } = JSON.parse(asSarif({ ...result, findings }, warn)).runs[0];
  expect([results.length, results.at(-1).properties.severity]).toEqual([25_000, "bug"]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("25,000 of 25,001"));

  const lines = asAnnotations({ ...result, findings: findings.slice(-11) }).split("\n");
  expect(lines[0]).toContain("line=25001");
  expect(lines.at(-3)).toMatch(/^::notice .*11 findings/);
});

test("no format, warning or error passes a control character to the terminal", async () => {
  const controls = "\x1b[2J\x9b\u202e";
  const raw = /[^\P{Control}\n]|\u202e/u;
  const other = createGitRepo();
  other.write({ ...NAMES_ONLY, [`a${controls}.go`]: declaring("bad_name") });
  const run = (format: string) => callCli(["check", other.dir, "--format", format]);
  for (const format of ["text", "json", "sarif", "github", "gitlab"]) {
    const { code, stdout } = await run(format);
    expect(code).toBe(1);
    expect(stdout, format).not.toMatch(raw);
  }
  expect(JSON.parse((await run("json")).stdout).findings[0].path).toBe(`a${controls}.go`);

  other.write({ ".idiometer.yaml": String.raw`rules: { "x\e[2J": on }` });
  const { code, stderr } = await run("text");
  expect([code, stderr]).toEqual([2, expect.stringContaining(String.raw`x\u001b[2J`)]);
});
