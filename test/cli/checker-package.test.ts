import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bundleChecker } from "@/cli/build/checker-package";
import { callCli } from "@/test/support/call-cli";
import { PROJECT_ROOT, runCli } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";

const unpacked = temporaryFolder();
execFileSync("tar", ["-xzf", path.join(PROJECT_ROOT, "dist/checker.tgz"), "-C", unpacked]);
const folder = path.join(unpacked, "package");
const bin = path.join(folder, "main.js");

test("it holds only checker/, rules/, lib/ and its own part of cli/", async () => {
  const allowed = [
    /^(checker|rules|lib|node_modules)\//,
    /^cli\/(checker|run|output|table)\.ts$/,
    /^cli\/commands\/(check|fix|rules|project-options)\.ts$/,
    /^cli\/(formats|rules)\//,
    /^package\.json$/,
  ];
  const { sources } = await bundleChecker({});
  expect(sources).toContain("rules/catalogue.ts");
  expect(sources.filter((file) => !allowed.some((pattern) => pattern.test(file)))).toEqual([]);
});

test("it has no dependencies and no scripts, and is at most 20 MB", () => {
  const read = (name: string) => readFileSync(path.join(folder, name), "utf8");
  expect(Object.keys(JSON.parse(read("package.json"))).join()).not.toMatch(/dependencies|scripts/i);
  const sizes = readdirSync(folder).map((name) => statSync(path.join(folder, name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(20e6);
  expect(read("THIRD-PARTY-LICENSES.md")).toMatch(/^# @wasm-fmt\/gofmt$.*^# zod$/ms);
});

test("away from any node_modules, it gives the same answers as the full command", async () => {
  const { dir, write } = createGitRepo();
  write({
    "go.mod": "module example.com/shop\n\ngo 1.22\n",
    ".idiometer.yaml": "golangci: on\nrules: { use-any: on, gofmt: on }\n",
    ".golangci.toml": 'version = "2"\n',
    "a.go": "package shop\n\nvar  bad_name interface{}\n",
  });
  for (const args of [["check", "--format", "sarif"], ["fix", "--diff"], ["rules"]]) {
    const small = await runCli(args, { bin, cwd: dir });
    expect(small).toEqual(await callCli(args, { cwd: dir }));
    expect(small.stdout).toContain("any");
  }
  const { stdout } = await runCli(["--help"], { bin });
  expect(stdout.match(/^ {2}\w+/gm).map((name) => name.trim())).toEqual(["check", "fix", "rules", "help"]);
});

test("a policy that it cannot read comes with the way to update", async () => {
  const { dir, write } = createGitRepo();
  write({ ".idiometer.yaml": "from-a-later-release: on\n" });
  const { code, stderr } = await runCli(["check", dir], { bin });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/later-release.*npm install .*\/checker\.tgz/s)]);
});
