import { execFileSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  openSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";

const OLD = "package shop\n\nvar v interface{}\n";
const NEW = "package shop\n\nvar v any\n";

function project(files: Record<string, string>) {
  const { dir, write } = createGitRepo();
  write({
    "go.mod": "module example.com/shop\n\ngo 1.22\n",
    ".idiometer.yaml": "packs: [modern-go]\n",
    ...files,
  });
  return { dir, read: (path: string) => readFileSync(join(dir, path), "utf8") };
}

test("fixes a folder under its repository's policy, replacing each file whole", async () => {
  const { dir, read } = project({ "a.go": OLD, "sub/b.go": OLD });
  const outside = join(temporaryFolder(), "outside.go");
  writeFileSync(outside, OLD);
  symlinkSync(outside, join(dir, "sub/link.go"));
  chmodSync(join(dir, "sub/b.go"), 0o640);
  // A reader that has the old file open shows whether it was written in place.
  const reader = openSync(join(dir, "sub/b.go"), "r");
  onTestFinished(() => closeSync(reader));

  expect(await callCli(["fix", join(dir, "sub")])).toEqual({
    code: 0,
    stdout: "RULE     FIXES\nuse-any  1\n\nMade 1 fix in 1 file.\n",
    stderr: "",
  });
  expect(["a.go", "sub/b.go", "sub/link.go"].map(read)).toEqual([OLD, NEW, OLD]);
  expect(readFileSync(reader, "utf8")).toBe(OLD);
  expect(statSync(join(dir, "sub/b.go")).mode & 0o777).toBe(0o640);
  expect(readdirSync(join(dir, "sub"))).toEqual(["b.go", "link.go"]);
  expect((await callCli(["fix", "sub"], { cwd: dir })).stdout).toBe("Nothing to fix.\n");
});

test("--diff writes nothing, and prints a patch that git applies", async () => {
  const crlf = (text: string) => text.replaceAll("\n", "\r\n");
  const files = { "a b.go": OLD.trimEnd(), "é/b.go": crlf(OLD) };
  const { dir, read } = project(files);
  const { code, stdout, stderr } = await callCli(["fix", "--diff"], { cwd: dir });
  expect([code, stderr]).toEqual([0, expect.stringContaining("Would make 2 fixes in 2 files.")]);
  expect(Object.keys(files).map(read)).toEqual(Object.values(files));
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: dir, input: stdout });
  expect(Object.keys(files).map(read)).toEqual([NEW, crlf(NEW)]);
});

test("--rules picks the rules, and what is left or skipped is told", async () => {
  const old = 'package shop\n\nimport "io/ioutil"\n\nvar list interface{} = ioutil.ReadDir\n';
  const { dir, read } = project({ "a.go": old, "b.go": "package shop\n\nfunc {\n" });
  const { code, stdout, stderr } = await callCli(["fix", dir, "--rules", "no-ioutil"]);
  expect([code, read("a.go")]).toEqual([0, old]);
  expect(stdout).toBe(
    "No safe fix to make. 2 findings must be fixed by hand: run idiometer check with the same arguments.\n",
  );
  expect(stderr).toMatch(/^idiometer: b\.go was skipped: does not parse/);
});

test("a dashboard's address without http:// is not taken for a missing file", async () => {
  const { dir } = project({ "a.go": OLD });
  const { code, stderr } = await callCli(["fix", "--policy", "localhost:3000"], { cwd: dir });
  expect([code, stderr]).toEqual([2, expect.stringContaining("start it with http:// or https://")]);
});

test("a file that cannot be fixed fails the command, and the others are still fixed", async () => {
  const { dir, read } = project({ "b.go": OLD });
  writeFileSync(join(dir, "a.go"), Buffer.from(`${OLD}\n// caf\xe9\n`, "latin1"));
  const { code, stderr } = await callCli(["fix", dir]);
  expect([code, stderr, read("b.go")]).toEqual([
    1,
    "idiometer: a.go is left as it was: it is not UTF-8.\n",
    NEW,
  ]);
});

test("a wrong call changes nothing", async () => {
  const { dir, read } = project({ "a.go": OLD });
  const misspelt = await callCli(["fix", dir, "--rules", "use-any,min-mx"]);
  expect([misspelt.code, misspelt.stderr, read("a.go")]).toEqual([
    2,
    expect.stringContaining("min-max"),
    OLD,
  ]);
  const bare = temporaryFolder();
  execFileSync("git", ["init", "-q", "--bare"], { cwd: bare });
  expect((await callCli(["fix", bare])).code).toBe(2);
});

test("a read-only file is left alone, even by root, and its fixes are not called manual", async () => {
  const { dir, read } = project({ "a.go": OLD });
  chmodSync(join(dir, "a.go"), 0o444);
  expect(await callCli(["fix", dir])).toEqual({
    code: 1,
    stdout: "1 fix could not be saved.\n",
    stderr: "idiometer: a.go is left as it was: it is read-only.\n",
  });
  expect(read("a.go")).toBe(OLD);
});
