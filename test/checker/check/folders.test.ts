import { chmodSync, existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";
import { NAMES_ONLY, checkJson, declaring } from "./support";

const BAD = declaring("bad_name");

function plainFolder(files) {
  const repo = createGitRepo();
  repo.write(files);
  rmSync(repo.gitDir, { recursive: true });
  return repo.dir;
}

test("a folder outside git gives the documented JSON", async () => {
  const dir = plainFolder({
    "a.go": declaring("fine", "bad_name", "good", "well"),
    "broken.go": "package a\n\nfunc {{{\n",
    "huge.go": `package a\n//${"x".repeat(6_000_000)}\n`,
    "vendor/v/v.go": BAD,
  });
  symlinkSync("a.go", path.join(dir, "link.go"));
  symlinkSync(".", path.join(dir, "loop"));
  const { code, json } = await checkJson([dir, "--rules", "mixed-caps"]);
  expect(code).toBe(1);
  expect(json).toEqual({
    score: 75,
    rules: { "mixed-caps": { checked: 4, violations: 1, suppressed: 0 } },
    findings: [
      {
        rule: "mixed-caps",
        path: "a.go",
        line: 5,
        column: 5,
        endLine: 5,
        endColumn: 13,
        message: expect.stringContaining("badName"),
        severity: "style",
        gate: "fail",
      },
    ],
    skipped: [
      { path: "broken.go", reason: expect.stringContaining("parse") },
      { path: "huge.go", reason: expect.stringContaining("5 MB") },
    ],
  });
});

test("a folder with no Go has no score, and passes", async () => {
  expect(await checkJson([], { cwd: temporaryFolder() })).toMatchObject({ code: 0, json: { score: null } });
});

test.skipIf(process.platform !== "linux")("a file whose name is not UTF-8 is checked", async () => {
  const dir = plainFolder(NAMES_ONLY);
  writeFileSync(Buffer.from(`${dir}/caf\xe9.go`, "latin1"), BAD);
  expect((await checkJson([dir])).places).toEqual(["caf\uFFFD.go:3"]);
});

describe("a work tree", () => {
  const repo = createGitRepo();
  repo.commit({ ...NAMES_ONLY, ".gitignore": "build/\n", "gone.go": BAD, "été/a b.go": BAD });
  repo.write({ "gone.go": null, "new.go": BAD, "build/out.go": BAD });

  test("is checked as it is on disk, less what git ignores", async () => {
    const { places, json } = await checkJson(["./..."], { cwd: repo.dir });
    expect(places).toEqual(["new.go:3", "été/a b.go:3"]);
    expect(json.skipped).toEqual([]);
  });

  test("an ignored folder is checked when named", async () => {
    expect((await checkJson([path.join(repo.dir, "build"), "--rules", "mixed-caps"])).places).toEqual([
      "out.go:3",
    ]);
  });

  test("--rev, and a bare repository, read the commit", async () => {
    const bare = path.join(temporaryFolder(), "bare.git");
    repo.git("clone", "--quiet", "--bare", ".", bare);
    for (const args of [[repo.dir, "--rev", "main"], [bare]]) {
      expect((await checkJson(args)).places).toEqual(["gone.go:3", "été/a b.go:3"]);
    }
  });

  test("runs no program that its configuration names", async () => {
    const other = createGitRepo();
    other.commit({ ...NAMES_ONLY, "a.go": BAD, "monitor.sh": "#!/bin/sh\ntouch ran\n" });
    chmodSync(path.join(other.dir, "monitor.sh"), 0o755);
    other.git("config", "core.fsmonitor", "./monitor.sh");
    expect((await checkJson([other.dir])).code).toBe(1);
    expect(existsSync(path.join(other.dir, "ran"))).toBe(false);
  });
});

describe("files and several paths", () => {
  const files = {
    ".idiometer.yaml": "packs: []\nrules: { mixed-caps: on, package-doc: on }",
    "go.mod": "module example.com/a\n",
    "one/a.go": BAD,
    "one/doc.go": `// Package a is documented here.\n${declaring("in_doc")}`,
    "two/b.go": `// Package a is documented too.\n${BAD}`,
    "three/c.go": BAD,
    "vendor/v/v.go": BAD,
  };
  const repo = createGitRepo();
  repo.commit(files);

  test.each([
    ["in git", repo.dir],
    ["outside it", plainFolder(files)],
  ])("a file is judged with its package and policy %s, and shown from the current folder", async (_, dir) => {
    const alone = await checkJson(["a.go"], { cwd: path.join(dir, "one") });
    expect(alone.places).toEqual(["a.go:3"]);
    expect(Object.keys(alone.json.rules)).toEqual(["mixed-caps", "package-doc"]);
    const several = await checkJson(["a.go", "../two", "./a.go"], { cwd: path.join(dir, "one") });
    expect(several.places).toEqual(["a.go:3", "../two/b.go:4"]);
  });

  test("one that is out of scope passes, with a word", async () => {
    expect(await checkJson(["vendor/v/v.go"], { cwd: repo.dir })).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("vendor/v/v.go is not checked"),
    });
  });
});

describe("a subfolder", () => {
  const repo = createGitRepo();
  const leaky =
    "package sub\n\nfunc f(all []int) {\n\tfor _, v := range all {\n\t\tgo func() { print(v) }()\n\t}\n}\n";
  repo.commit({
    ".idiometer.yaml":
      "packs: []\nrules: { mixed-caps: on, loop-capture: on, linter-configured: on }\nexclude: [sub/gen]",
    "go.mod": "module example.com/a\n\ngo 1.20\n",
    "a.go": BAD,
    "sub/leak.go": leaky,
    "sub/gen/a.go": BAD,
    "own/.idiometer.yaml": "packs: []\n",
    "own/a.go": BAD,
  });

  test.each([[[]], [["--rev", "HEAD"]]])("keeps the repository's policy and module (%j)", async (args) => {
    const { json, places } = await checkJson(args, { cwd: path.join(repo.dir, "sub") });
    expect(places).toEqual(["leak.go:5"]);
    expect(json.rules).toMatchObject({
      "mixed-caps": { violations: 0 },
      "linter-configured": { checked: 0 },
    });
  });

  test("with its own policy stands alone", async () => {
    expect((await checkJson([path.join(repo.dir, "own")])).json.rules).toEqual({});
  });
});

test("the organisation's lock holds, and says so", async () => {
  const dir = plainFolder({ "a.go": BAD, ".idiometer.yaml": "packs: []", "org.yaml": "lock: [mixed-caps]" });
  const { places, stderr } = await checkJson([dir], {
    env: { IDIOMETER_POLICY: path.join(dir, "org.yaml") },
  });
  expect(places).toEqual(["a.go:3"]);
  expect(stderr).toContain("mixed-caps are ignored");
});

test("--policy outranks the setting", async () => {
  const dir = plainFolder({ "a.go": BAD, "org.yaml": NAMES_ONLY[".idiometer.yaml"] });
  const { json } = await checkJson(["--policy", "org.yaml"], {
    cwd: dir,
    env: { IDIOMETER_POLICY: "nope.yaml" },
  });
  expect(Object.keys(json.rules)).toEqual(["mixed-caps"]);
});

test("a policy under a name that is not read is pointed out", async () => {
  const { stderr } = await checkJson([plainFolder({ ".idiometer.yml": "packs: []" })]);
  expect(stderr).toContain("Did you mean .idiometer.yaml?");
});

test("so is a policy that git ignores", async () => {
  const repo = createGitRepo();
  repo.write({ ...NAMES_ONLY, ".gitignore": "*.yaml" });
  expect((await checkJson([repo.dir])).stderr).toContain(".idiometer.yaml is not read");
});

describe("a wrong call exits 2 and names the cause", () => {
  const repo = createGitRepo();
  repo.commit({ "a.go": BAD });
  repo.git("update-ref", "refs/remotes/origin/trunk", "HEAD");
  repo.write({ "bad/.idiometer.yaml": "rules:\n  gofnt: on\n" });

  test.each([
    [["nowhere"], "There is no folder nowhere."],
    [["a.go", "b.go"], "There is no file b.go."],
    [["a.go", "bad"], "bad/ and a.go lie under different policies"],
    [["--staged", "--rev", "HEAD"], "cannot be used with"],
    [["..", "--staged"], "--staged needs a git repository"],
    [["bad"], '.idiometer.yaml:2:3: There is no rule "gofnt". Did you mean "gofmt"?'],
    [["bad", "--rev", "HEAD"], "HEAD has no folder bad/"],
    [["--rules", "gofmt,mixedcaps"], 'Did you mean "mixed-caps"?'],
    [["--policy", "nope.yaml"], "--policy names nope.yaml, which cannot be read"],
    [["--rules", ","], "at least one rule"],
    [["--format", "xml"], "text, json, sarif, github"],
    [["--rev=--all"], 'no commit "--all"'],
    [["--since", "trunk"], 'Did you mean "origin/trunk"?'],
    [["..", "--since", "main"], "--since needs a git repository"],
  ])("%j", async (args, cause) => {
    expect(await callCli(["check", ...args], { cwd: repo.dir })).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });

  test("a missing IDIOMETER_POLICY", async () => {
    const { code, stderr } = await callCli(["check", repo.dir], { env: { IDIOMETER_POLICY: "nope.yaml" } });
    expect([code, stderr]).toEqual([2, expect.stringContaining("nope.yaml, which cannot be read")]);
  });
});

test("`rules` lists every rule, and says which are opt-in", async () => {
  const rules = JSON.parse((await callCli(["rules", "--format", "json"])).stdout);
  expect(rules.map(({ id }) => id)).toEqual([...CATALOGUE.keys()]);
  expect(rules.find(({ id }) => id === "gofmt")).toMatchObject({
    pack: "effective-go",
    summary: expect.any(String),
    default: true,
  });
  expect(rules.filter(({ pack, default: isOn }) => pack === "frenyard" && !isOn)).toHaveLength(13);
  expect((await callCli(["rules"])).stdout).toMatch(/^ {2}unordered-tests +\(opt-in\) \S/m);
});
