import { execFileSync, execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { temporaryFolder } from "@/test/support/temporary";
import { OLD, branched, checkJson, declaring } from "./support";

const repo = branched({
  ".idiometer.yaml": "packs: []\nrules: { mixed-caps: on, linter-configured: on }",
  ".github/workflows/lint.yml": "jobs: { lint: { steps: [{ run: golangci-lint run }] } }",
  "far/far.go": declaring("far_away"),
});
repo.commit({ "lib/a.go": `${OLD}\nvar fine = 1\n` });
repo.git("config", "uploadpack.allowFilter", "true");

function clone(...options: string[]) {
  const dir = path.join(temporaryFolder(), "clone");
  repo.git("clone", "--quiet", ...options, `file://${repo.dir}`, dir);
  return dir;
}

test.each(["blob:none", "tree:0"])("a clone with --filter=%s says how to fetch the base", async (filter) => {
  const cwd = clone(`--filter=${filter}`);
  const refused = await callCli(["check", "--since", "origin/main"], { cwd });
  expect(refused).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining("partial clone") });
  expect((await callCli(["check", "--rev", "origin/main"], { cwd })).code).toBe(2);

  execSync(refused.stderr.trim().split("\n").at(-1)!, { cwd, stdio: "pipe" });
  expect(await checkJson(["--since", "origin/main"], { cwd })).toMatchObject({ code: 0, stderr: "" });
});

describe.each([
  ["a sparse checkout", []],
  ["a sparse, blobless clone", ["--filter=blob:none"]],
])("%s", (_, options) => {
  const cwd = clone("--sparse", ...options);
  const git = (...args: string[]) => execFileSync("git", args, { cwd, stdio: "pipe" });
  git("sparse-checkout", "set", "lib");

  test("passes when clean, and fails on a copy of what lies outside", async () => {
    expect((await checkJson(["--since", "HEAD"], { cwd })).places).toEqual([]);
    const whole = await checkJson([], { cwd });
    const isPartial = options.length > 0;
    expect(whole.places).toEqual([...(isPartial ? [] : ["far/far.go:3"]), "lib/a.go:3", "lib/a.go:5"]);
    expect(whole.stderr.includes("Left out: 2 files")).toBe(isPartial);

    writeFileSync(path.join(cwd, "lib/far.go"), declaring("far_away"));
    expect((await checkJson(["--since", "HEAD"], { cwd })).places).toEqual(["lib/far.go:3"]);
  });
});

test("a shallow clone that lacks the base says how to get it", async () => {
  const { code, stderr } = await callCli(["check", clone("--depth=1"), "--since", "HEAD~1"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("fetch-depth: 0")]);
});
