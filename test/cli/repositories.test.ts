import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { listedLines, parseListedLine } from "@/cli/repositories/list-file";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";

const listed = async (store) => JSON.parse((await callCli(["list", "--format", "json"], store)).stdout);

test("add records a repository without scoring it, and adding it again only applies its settings", async () => {
  const store = await temporaryStore();
  const repo = createGitRepo("my app");
  repo.commit({ "a.go": "package a\n" });
  expect(await runCli(["add", ".", "--team", "core"], { ...store, cwd: repo.dir })).toMatchObject({
    code: 0,
    stdout: `Added my-app (${repo.dir})\n`,
  });
  expect((await callCli(["add", repo.dir, "--every", "2h", "--golangci"], store)).stdout).toMatch(
    /^Already tracking my-app/,
  );
  expect(await listed(store)).toMatchObject([
    { name: "my-app", team: "core", everySeconds: 7200, commits: 0, score: null },
  ]);
  expect((await store.db.repository.findFirst()).golangci).toBe(true);
  expect((await callCli(["list"], store)).stdout).toMatch(/^NAME.*\nmy-app +– +0 +waiting +never +2h +core/);
  expect((await callCli(["remove", "my-app"], store)).code).toBe(0);
  expect(await listed(store)).toEqual([]);
});

test("add and list say who sees a repository, and that a limit leaves another branch open", async () => {
  const store = await temporaryStore();
  const add = (...args) => callCli(["add", "git.invalid/acme/shop", ...args], store);
  await add();
  await add("--branch", "develop", "--name", "shop-dev");
  await callCli(["add", "git.invalid/other/shop"], store);
  expect((await callCli(["list"], store)).stdout).not.toContain("VISIBLE TO");

  const warning = 'shop: The same code is also tracked as "shop-dev", which everyone sees.';
  expect(await add("--visible-to", "group:payments")).toMatchObject({
    stdout: expect.stringMatching(/^Already tracking shop .*, visible to group:payments\n$/),
    stderr: expect.stringContaining(warning),
  });
  const { stdout } = await callCli(["list"], store);
  expect(stdout).toMatch(/VISIBLE TO\n.*everyone\nshop .*group:payments\nshop-dev .*everyone\n/);
  expect(stdout).toContain(warning);
  expect((await listed(store)).map(({ visibleTo }) => visibleTo)).toEqual([null, ["group:payments"], null]);

  await add("--branch", "develop", "--visible-to", "group:payments");
  expect((await callCli(["list"], store)).stdout).not.toContain("same code");
  expect((await add("--no-visible-to")).stdout).toMatch(/, visible to everyone\n$/);
});

test.each([
  [["add"], "Give either"],
  [["add", "htps://git.invalid/a/b"], "htps://"],
  [["add", temporaryFolder()], "is not a git repository"],
  [["add", "git.invalid/a/b", "--branch=--upload-pack=x"], "not a valid branch name"],
  [["add", "--file", "/no/such/list"], "/no/such/list"],
  [["remove", "nothing"], 'no repository named "nothing"'],
  [["sync", "nothing"], 'no repository named "nothing"'],
])("%j exits with 2 and names the cause", async (args, cause) => {
  const store = await temporaryStore();
  expect(await callCli(args, store)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
  expect(await store.db.repository.count()).toBe(0);
});

test("a list's bad lines are reported by number, and the rest are added", async () => {
  const store = await temporaryStore();
  const file = path.join(temporaryFolder(), "repos.txt");
  const lines = [
    "# Ours",
    "git.invalid/acme/api --team Core\u00a0Services --every=1h",
    "git.invalid/acme/web --teem web",
    "",
    "https://git.invalid/acme/cli.git,tools",
    `${createGitRepo("two words").dir}  # local`,
  ];
  writeFileSync(file, lines.join("\n"));
  const { code, stderr } = await callCli(["add", "--file", file, "--team", "other"], store);
  expect(code).toBe(2);
  expect(stderr).toMatch(
    /repos.txt:3: .*Did you mean "--team"\?\n.*repos.txt:5: Write one URL a line.*\n.*2 of the 4/,
  );
  expect(await listed(store)).toMatchObject([
    { name: "api", team: "Core Services", everySeconds: 3600 },
    { name: "two-words", team: "other" },
  ]);
  expect((await callCli(["add", file], store)).stdout).toMatch(/^(Already tracking .*\n){2}$/);
});

test("a list's line can turn golangci on or off, and gives it no value", () => {
  expect(parseListedLine("/a --golangci --team x")).toEqual({ url: "/a", golangci: true, team: "x" });
  expect(parseListedLine("/a --no-golangci")).toEqual({ url: "/a", golangci: false });
  expect(() => parseListedLine("/a --golangci=off")).toThrow("takes no value");
});

test.each([
  ["a BOM and CRLF", Buffer.from('\uFEFFa.invalid/b/c --team "x y"\r\n\r\n/d\r\n')],
  ["UTF-16", Buffer.from("\uFEFFa.invalid/b/c --team 'x y'\r\n/d", "utf16le")],
  ["tabs, odd spaces and CR", Buffer.from(' "a.invalid/b/c"\t--team=“x y”\u00a0\r\u200b/d ')],
])("a list saved with %s reads the same", (_, bytes) => {
  const read = listedLines(bytes).map(({ text }) => parseListedLine(text));
  expect(read).toEqual([{ url: "a.invalid/b/c", team: "x y" }, { url: "/d" }]);
});
