import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { NAMES_ONLY, OLD, WITH_NEW, branched, checkJson, declaring, recipe, withCommand } from "./support";

const LOOP =
  "package a\n\nfunc f(all []int) {\n\tfor _, v := range all {\n\t\tgo func() { print(v) }()\n\t}\n}\n";

test("the index is judged, not the working copy, and only changed packages are counted", async () => {
  const repo = branched({ "other/b.go": declaring("left_alone") });
  repo.write({ "lib/a.go": WITH_NEW });
  repo.git("add", "--all");
  repo.write({ "lib/a.go": OLD, "untracked.go": declaring("not_staged"), "later.go": declaring("not_yet") });
  repo.git("add", "--intent-to-add", "later.go");
  const { code, json, places } = await checkJson([repo.dir, "--staged"]);
  expect([code, places, json.skipped]).toEqual([1, ["lib/a.go:7"], []]);
  expect(json.rules["mixed-caps"].checked).toBe(3);
});

test.each([
  ["a move to another package", { "lib/a.go": null, "other/a.go": OLD }, []],
  ["a first file of a new package", { "other/a.go": declaring("fine") }, []],
  ["an older Go in go.mod", { "go.mod": "module a\n\ngo 1.20\n" }, ["loop/loop.go:5"]],
  ["a deleted linter config", { ".golangci.yml": null }, [".:1"]],
])("%s is judged as --since judges it", async (_, edits, expected) => {
  const repo = branched({
    ".idiometer.yaml":
      "packs: []\nrules: { mixed-caps: on, loop-capture: on, linter-configured: on, has-license: on }",
    ".golangci.yml": "version: '2'\n",
    "go.mod": "module a\n\ngo 1.22\n",
    "loop/loop.go": LOOP,
  });
  repo.write(edits);
  repo.git("add", "--all");
  expect((await checkJson([repo.dir, "--staged"])).places).toEqual(expected);
});

test("before the first commit, all that is staged is checked", async () => {
  const repo = createGitRepo();
  repo.write({ ...NAMES_ONLY, "a.go": OLD });
  repo.git("add", "--all");
  expect((await checkJson([repo.dir, "--staged"])).places).toEqual(["a.go:3", "a.go:5"]);
});

test("a conflict in the index is named", async () => {
  const repo = branched();
  repo.commit({ "lib/a.go": declaring("mine") });
  repo.git("checkout", "--quiet", "main");
  repo.commit({ "lib/a.go": declaring("theirs") });
  expect(() => repo.git("merge", "change")).toThrow();
  const { code, stderr } = await callCli(["check", repo.dir, "--staged"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("lib/a.go has a conflict")]);
});

test("the manual's hook stops a bad commit, whichever index git commits from", () => {
  const repo = branched({ "b.go": declaring("fine") });
  writeFileSync(path.join(repo.gitDir, "hooks/pre-commit"), recipe("#!/bin/sh"), { mode: 0o755 });
  const env = withCommand();
  const identity = ["-c", "user.name=A", "-c", "user.email=a@example.com"];
  const commit = (...args: string[]) =>
    spawnSync("git", [...identity, "commit", "-m", "Try", ...args], { cwd: repo.dir, env, encoding: "utf8" });
  repo.write({ "lib/a.go": WITH_NEW, "b.go": declaring("fine", "good") });
  expect(commit("--all")).toMatchObject({ status: 1, stderr: expect.stringContaining("lib/a.go:7:5") });
  repo.git("add", "--all");
  expect(commit("b.go").status).toBe(0);
  expect(commit().status).toBe(1);
});

test("--since on disk skips what a change cannot affect, and finds new files and callers elsewhere", async () => {
  const repo = createGitRepo();
  repo.commit({
    "go.mod": "module example.com/m\n",
    "store/store.go": "package store\n\nfunc Save() {}\n",
    "app/app.go": 'package app\n\nimport "example.com/m/store"\n\nfunc run() { store.Save() }\n',
    "apart/broken.go": "package apart\n\nfunc broken( {\n",
  });
  writeFileSync(path.join(repo.dir, "go.mod"), "module example.com/m\n\nrequire example.com/queue v1.0.0\n");
  writeFileSync(path.join(repo.dir, "store/store.go"), "package store\n\nfunc Save() error { return nil }\n");
  writeFileSync(
    path.join(repo.dir, "new.go"),
    'package m\n\nimport "os"\n\nfunc tidy() { os.Remove("x") }\n',
  );
  const { stdout } = await callCli(["check", "--since", "HEAD", "--rules", "errcheck"], { cwd: repo.dir });
  expect(stdout.match(/^\S+\.go:\d+/gm)).toEqual(["app/app.go:5", "new.go:5"]);
  expect(stdout).not.toContain("skipped");
});
