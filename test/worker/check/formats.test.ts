import path from "node:path";
import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli";
import { createGitRepo } from "../../support/git-repo";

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
  (await runCli(["check", path.join(repo.dir, folder), "--format", format])).stdout;

test("text shows the line and the advice, and no control characters", async () => {
  expect((await print("text", "sub")).split("\n")).toEqual([
    "é 1,2%.go:4:10: 100% wrong: rename it (no-mgr)",
    "     4 |     var é2, aMgr int // \uFFFD[2J",
    "       |             ^",
    "",
    expect.stringMatching(/^broken.go: skipped: does not parse/),
    "",
    "1 finding. Score 66.6: 2 of 3 sites kept. 1 file skipped.",
    "",
  ]);
});

test("annotations are escaped, with paths from the repository's top", async () => {
  const [finding, skipped] = (await print("github", "sub")).split("\n");
  expect(finding).toBe("::error file=sub/é 1%2C2%25.go,line=4,col=10,title=no-mgr::100%25 wrong: rename it");
  expect(skipped).toMatch(/^::warning file=sub\/broken.go,title=Not checked::does not parse/);
  expect(await print("github")).toMatch(/^::error title=linter-configured::/);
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
    region: { startLine: 4, startColumn: 10 },
  });
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);
});
