import path from "node:path";
import { expect, test } from "vitest";
import { checkCommit } from "@/checker/check/change";
import { callCli } from "@/test/support/call-cli";
import { policyOf } from "@/test/support/sources";
import { NAMES_ONLY, OLD, WITH_NEW, branched, checkJson, declaring } from "./support";

test.each([
  ["nothing", {}, []],
  ["shifted lines", { "lib/a.go": declaring("fine", "old_one", "old_two") }, []],
  ["a renamed file", { "lib/a.go": null, "other/b.go": OLD }, []],
  ["a moved declaration", { "lib/a.go": declaring("old_one"), "b.go": declaring("old_two") }, []],
  ["a new finding", { "lib/a.go": WITH_NEW }, ["lib/a.go:7"]],
  [
    "one fixed, one added",
    { "lib/a.go": declaring("old_one"), "b.go": "package a\n\nfunc new_one() {}\n" },
    ["b.go:3"],
  ],
  ["a copy", { "copy/a.go": OLD }, ["copy/a.go:3", "copy/a.go:5"]],
  ["its rule turned off", { "lib/a.go": WITH_NEW, ".idiometer.yaml": "packs: []" }, ["lib/a.go:7"]],
  ["a stricter policy", { ".idiometer.yaml": "", "b.go": "package a\nfunc  Ugly(){}" }, []],
])("a change with %s", async (_, edits, expected) => {
  const repo = branched();
  repo.commit(edits);
  const { code, places } = await checkJson([repo.dir, "--since", "main"]);
  expect([code, places]).toEqual([expected.length > 0 ? 1 : 0, expected]);
});

test("uncommitted work counts, unless --rev names a commit; counts are of the whole", async () => {
  const repo = branched();
  repo.write({ "lib/a.go": WITH_NEW });
  const { json, places } = await checkJson([repo.dir, "--since", "HEAD"]);
  expect(places).toEqual(["lib/a.go:7"]);
  expect(json).toMatchObject({
    base: repo.git("rev-parse", "HEAD"),
    rules: { "mixed-caps": { violations: 3 } },
  });
  expect((await checkJson([repo.dir, "--since", "main", "--rev", "change"])).code).toBe(0);
});

test("what the base has fixed since the fork is not held against the change", async () => {
  const repo = branched();
  repo.commit({ "b.go": declaring("fine") });
  repo.git("checkout", "--quiet", "main");
  repo.commit({ "lib/a.go": declaring("oldOne", "oldTwo") });
  expect((await checkJson([repo.dir, "--since", "main", "--rev", "change"])).places).toEqual([]);
});

test("a subfolder cannot excuse itself with a new policy, and code moved into it passes", async () => {
  const repo = branched({ "b.go": "package a\n\nfunc moved_in() {}\n", "c.go": declaring("fine") });
  repo.commit({
    "lib/.idiometer.yaml": "packs: []",
    "lib/a.go": WITH_NEW,
    "b.go": null,
    "lib/b.go": "package a\n\nfunc moved_in() {}\n",
    "c.go": declaring("fine", "out_side"),
  });
  expect((await checkJson([path.join(repo.dir, "lib"), "--since", "main"])).places).toEqual(["a.go:7"]);
});

test("a change may mend a broken policy, but not break one", async () => {
  const repo = branched({ ".idiometer.yaml": "pakcs: []" });
  repo.commit(NAMES_ONLY);
  const mended = await checkJson([repo.dir, "--since", "main"]);
  expect(mended).toMatchObject({ code: 0, stderr: expect.stringContaining("main:.idiometer.yaml:1:1") });
  repo.write({ ".idiometer.yaml": "rulez: {}" });
  expect(await callCli(["check", repo.dir, "--since", "HEAD"])).toMatchObject({ code: 2 });
});

/** `change` adds a clean file, while `main` gains a finding. */
function diverged() {
  const repo = branched();
  const fork = repo.git("rev-parse", "HEAD");
  repo.commit({ "mine.go": declaring("fine") });
  repo.git("checkout", "--quiet", "main");
  const main = repo.commit({ "theirs.go": declaring("their_fault") });
  repo.git("checkout", "--quiet", "change");
  return { repo, fork, main };
}

test("while main is being merged in, only what the merge adds is new", async () => {
  const { repo } = diverged();
  repo.git("merge", "--no-commit", "main");
  repo.write({ "lib/a.go": WITH_NEW });
  repo.git("add", "--all");
  for (const args of [["--since", "main"], ["--staged"]]) {
    expect((await checkJson([repo.dir, ...args])).places).toEqual(["lib/a.go:7"]);
  }
});

test("a branch that is being merged into main is still judged", async () => {
  const repo = branched();
  repo.commit({ "lib/a.go": WITH_NEW });
  repo.git("checkout", "--quiet", "main");
  repo.git("merge", "--no-commit", "--no-ff", "change");
  expect((await checkJson([repo.dir, "--since", "main"])).places).toEqual(["lib/a.go:7"]);
});

test("a commit is checked in process, with what it fixed", async () => {
  const { repo, fork, main } = diverged();
  const commit = repo.commit({
    "lib/a.go": declaring("oldOne", "old_two"),
    "b.go": "package a\n\nfunc new_one() {}\n",
  });
  expect(await checkCommit(repo.gitDir, commit, main, policyOf("mixed-caps"), {})).toMatchObject({
    base: fork,
    findings: [{ path: "b.go", line: 3, gate: "fail" }],
    fixed: [{ path: "lib/a.go", line: 3 }],
  });
  await expect(checkCommit(repo.gitDir, commit, "0".repeat(40), policyOf(), {})).rejects.toThrow("in common");
});

test("a second os.Exit in a function that has one fails", async () => {
  const exits = (...codes: number[]) =>
    `package a\n\nimport "os"\n\nfunc F(n int) {\n${codes.map((code) => `\tif n == ${code} {\n\t\tos.Exit(1)\n\t}\n`).join("")}}\n`;
  const repo = branched({ "exit.go": exits(1) });
  repo.write({ "exit.go": exits(1, 2) });
  expect((await checkJson([repo.dir, "--since", "main", "--rules", "no-library-exit"])).places).toEqual([
    "exit.go:10",
  ]);
});

test("the repair of a syntax error is blamed only for what it adds", async () => {
  const repo = branched();
  repo.commit({ "lib/a.go": `${OLD}\nfunc {{{\n` });
  repo.write({ "lib/a.go": WITH_NEW });
  repo.git("add", "--all");
  for (const args of [["--since", "HEAD"], ["--staged"]]) {
    expect((await checkJson([path.join(repo.dir, "lib"), ...args])).places).toEqual(["a.go:7"]);
  }
});
