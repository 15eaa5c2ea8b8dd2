import path from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli";
import { createGitRepo } from "../../support/git-repo";
import { temporaryFolder } from "../../support/temporary";
import { NAMES_ONLY, checkJson, declaring } from "./support";

const OLD = declaring("old_one", "old_two");
const WITH_NEW = declaring("old_one", "old_two", "new_one");

/** A branch `change` off `main`, which has two findings. */
function branched(files = {}) {
  const repo = createGitRepo();
  repo.commit({ ...NAMES_ONLY, "lib/a.go": OLD, ...files });
  repo.git("checkout", "--quiet", "-b", "change");
  return repo;
}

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
  expect(await runCli(["check", repo.dir, "--since", "HEAD"])).toMatchObject({ code: 2 });
});

test("a shallow clone that lacks the base says how to get it", async () => {
  const repo = branched();
  repo.commit({ "lib/a.go": WITH_NEW });
  const clone = path.join(temporaryFolder(), "clone");
  repo.git("clone", "--quiet", "--depth=1", `file://${repo.dir}`, clone);
  const { code, stderr } = await runCli(["check", clone, "--since", "HEAD~1"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("fetch-depth: 0")]);
});
