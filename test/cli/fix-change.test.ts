import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";

const go = (...declarations: string[]) => `package shop\n\n${declarations.join("\n\n")}\n`;
const OLD = "var old interface{}";
const NEW = "var added map[string]interface{}";
const FIXED = "var added map[string]any";

function project(files: Record<string, string>, rules = "use-any: on") {
  const repo = createGitRepo();
  repo.commit({
    "go.mod": "module example.com/shop\n\ngo 1.22\n",
    ".idiometer.yaml": `packs: []\nrules: { ${rules} }\n`,
    ...files,
  });
  repo.git("checkout", "--quiet", "-b", "change");
  return {
    ...repo,
    read: (path: string) => readFileSync(join(repo.dir, path), "utf8"),
    run: (...args: string[]) => callCli(args, { cwd: repo.dir }),
  };
}

test("--since fixes what is new, committed or not, and leaves old and moved code", async () => {
  const moved = "func moved(v interface{}) { println(v) }";
  const { commit, write, read, run } = project({ "a.go": go(OLD), "b/b.go": go(moved), "c/c.go": go(OLD) });
  commit({ "a.go": go(OLD, NEW, moved), "b/b.go": go("var fine int") });
  write({ "d/d.go": go(NEW) });
  expect((await run("fix", "--since", "main")).stdout).toMatch(/Made 2 fixes in 2 files.\n$/);
  expect(["a.go", "c/c.go", "d/d.go"].map(read)).toEqual([go(OLD, FIXED, moved), go(OLD), go(FIXED)]);
  expect((await run("check", "--since", "main")).code).toBe(0);
  expect((await run("fix", "--since", "main")).stdout).toBe("Nothing to fix.\n");
});

test("of two findings that look alike, the old one is still there after every round", async () => {
  const body = (...types: string[]) =>
    go(`func f() {\n${types.map((type) => `\tprintln([]${type}{})\n`).join("")}}`);
  const { write, read, run } = project({ "a.go": body("interface{}") });
  write({ "a.go": body("interface{}", "interface{}") });
  await run("fix", "--since", "main");
  expect(read("a.go")).toBe(body("interface{}", "any"));
});

test("old code keeps its formatting, and a newly unformatted file is formatted", async () => {
  const untidy = "var  untidy   int";
  const { write, read, run } = project({ "a.go": go(untidy), "b.go": go(OLD) }, "use-any: on, gofmt: on");
  write({ "a.go": go(untidy, NEW), "b.go": go(OLD, "var  later   int") });
  expect((await run("fix", "--since", "main")).stdout).toContain("Made 2 fixes in 2 files.");
  expect(["a.go", "b.go"].map(read)).toEqual([go(untidy, FIXED), go(OLD, "var later int")]);
});

test("--staged fixes the working copy of staged files, and never touches unstaged work", async () => {
  const crlf = (text: string) => text.replaceAll("\n", "\r\n");
  const { git, write, read, run } = project({ "a.go": go(OLD) });
  write({ "a.go": go(OLD, NEW), "b/b.go": go(NEW), "c/c.go": go(NEW) });
  git("add", "--all");
  const partly = go(NEW, "var later int");
  write({ "b/b.go": partly, "c/c.go": crlf(go(NEW)), "d/d.go": go(NEW) });
  const staged = git("write-tree");
  expect(await run("fix", "--staged")).toEqual({
    code: 1,
    stdout: expect.stringMatching(/Made 2 fixes in 2 files. 1 fix could not be saved.\n.*git add/),
    stderr: "idiometer: b/b.go is left as it was: it has changes that are not staged.\n",
  });
  const files = ["a.go", "b/b.go", "c/c.go", "d/d.go"];
  expect(files.map(read)).toEqual([go(OLD, FIXED), partly, crlf(go(FIXED)), go(NEW)]);
  expect(git("write-tree")).toBe(staged);
});
