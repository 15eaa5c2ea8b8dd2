import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";
import { EXACTLY, only } from "./support";

const naming = (name: string) => `// Package a is a sample.\npackage a\n\nvar ${name} = 1\n`;
const excluding = (text: string) =>
  only("revive", `exclusions: { rules: [{ linters: revive, text: '${text}' }] }`);

test("a tracked repository is offered its config, follows it, and keeps the last good one", async () => {
  const repo = createGitRepo();
  const sources = { "a.go": naming("bad_a"), "b.go": naming("bad_b"), "c.go": naming("bad_c") };
  repo.commit({ ...sources, ".idiometer.yaml": "packs: []\nrules: { mixed-caps: { weight: 1 } }" });
  repo.commit({ ".golangci.yml": excluding("bad_[ab]") });
  const options = { data: temporaryFolder() };
  const sync = async () => Object.values(await callCli(["sync"], options)).join("");
  const history = async () =>
    JSON.parse((await callCli(["export", "sample"], options)).stdout).map(
      ({ rules }) => rules["mixed-caps"].violations,
    );
  await callCli(["add", repo.dir], options);
  expect(await sync()).toMatch(
    /turns off 2 of its 3 open findings\. It also turns on \d+ rules \(.*may add findings/,
  );

  const server = await startServer(["--no-worker"], options);
  const status = async () => (await server.fetch("/api/v1/repos/sample/golangci")).json();
  expect(await status()).toMatchObject({
    file: ".golangci.yml",
    follows: null,
    offer: { findings: 3, turnedOff: 2 },
  });

  await callCli(["add", repo.dir, "--golangci"], options);
  await sync();
  expect(await history()).toEqual([1, 1]);

  repo.commit({ ".golangci.yml": excluding("bad_a") });
  await sync();
  repo.commit({ ".golangci.yml": excluding("(bad") });
  expect(await sync()).toMatch(
    /config cannot be read.*\.golangci\.yml:5:\d+: This is not a Go.*last valid version/s,
  );
  expect(await history()).toEqual([2, 2, 2, 2]);
  expect(await status()).toMatchObject({
    follows: "repository",
    offer: null,
    isAskedByPolicy: false,
    error: expect.stringContaining(".golangci.yml:5:"),
    coverage: { version: 2, linters: [{ name: "revive" }] },
    unread: [],
  });

  const module = (name: string) => ({ "go.mod": "module a\n", [`${name}/go.mod`]: `module ${name}\n` });
  repo.commit({ ...module("tools"), ".golangci.yml": null, "tools/.golangci.yml": excluding("bad_[bc]") });
  const step = 'add "golangci: tools/.golangci.yml" to';
  expect(await sync()).toContain(step);
  expect(await status()).toMatchObject({ file: null, follows: null, unread: ["tools/.golangci.yml"] });
  expect(await (await server.fetch("/repos/sample")).text()).toContain("tools/.golangci.yml is not read");
  repo.commit({ ".idiometer.yaml": "packs: []\ngolangci: tools/.golangci.yml" });
  expect(await sync()).not.toContain(step);
  expect((await history()).at(-1)).toBe(1);
  expect(await status()).toMatchObject({
    file: "tools/.golangci.yml",
    follows: "repository",
    isAskedByPolicy: true,
    unread: [],
  });
});

test("under a dashboard's policy, a clone follows its config if the tracked repository does", async () => {
  const options = { data: temporaryFolder() };
  await callCli(["add", "git@git.invalid:Acme/shop.git", "--golangci"], options);
  await callCli(["add", "https://git.invalid/acme/tools"], options);
  const { url } = await startServer(["--no-worker"], options);
  const clone = createGitRepo();
  const base = clone.commit({ ".golangci.yml": excluding("bad_a") });
  clone.write({ "a.go": naming("bad_a") });
  const exitCode = async () => {
    const args = ["check", "--policy", url, "--rules", "mixed-caps", "--since", base];
    return (await callCli(args, { cwd: clone.dir, env: { XDG_CACHE_HOME: options.data } })).code;
  };
  expect(await exitCode()).toBe(1);
  clone.git("remote", "add", "origin", "https://git.invalid/acme/tools.git");
  expect(await exitCode()).toBe(1);
  clone.git("remote", "add", "upstream", "https://gitlab-ci-token:secret@git.invalid/acme/shop.git");
  expect(await exitCode()).toBe(0);
});

test("the gate judges by the base's config, and refuses a change that breaks it", async () => {
  const repo = createGitRepo();
  const base = repo.commit({
    "a.go": naming("good"),
    ".idiometer.yaml": EXACTLY,
    ".golangci.yml": excluding("bad_a"),
  });
  const check = (...args: string[]) => callCli(["check", ...args], { cwd: repo.dir });
  repo.write({ "b.go": naming("bad_b"), ".golangci.yml": excluding("bad_") });
  expect((await check()).code).toBe(0);
  expect(await check("--since", base)).toMatchObject({ code: 1, stdout: expect.stringContaining("b.go:4") });
  repo.write({ ".golangci.yml": "linters: [" });
  expect(await check("--since", base)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(".golangci.yml:1:"),
  });
});

test("`check` names the configs of single modules that it does not read", async () => {
  const repo = createGitRepo();
  repo.commit({ "a.go": naming("good"), "go.mod": "module a\n", ".idiometer.yaml": EXACTLY });
  const warnings = async () => (await callCli(["check"], { cwd: repo.dir })).stderr;
  for (const name of ["b", "c", "d", "e"])
    repo.write({ [`${name}/go.mod`]: `module ${name}\n`, [`${name}/.golangci.yml`]: only("revive") });
  const unread = "b/.golangci.yml, c/.golangci.yml, d/.golangci.yml and 1 more are not read.";
  expect(await warnings()).toContain(`${unread} To follow one`);
  repo.write({ ".golangci.yml": only("revive") });
  expect(await warnings()).toContain(`${unread}\n`);
});

test("the organisation's policy names a config beside itself", async () => {
  const [repo, folder] = [createGitRepo(), temporaryFolder()];
  repo.commit({ "a.go": naming("bad_a"), "b.go": naming("bad_b") });
  const env = { IDIOMETER_POLICY: join(folder, "policy.yaml") };
  writeFileSync(env.IDIOMETER_POLICY, "packs: []\ngolangci: lint.yml");
  const check = () => callCli(["check", "--format", "json"], { cwd: repo.dir, env });
  expect(await check()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/policy\.yaml:2:11: .*no such file/),
  });
  writeFileSync(join(folder, "lint.yml"), excluding("bad_a"));
  expect(JSON.parse((await check()).stdout).findings).toMatchObject([{ path: "b.go" }]);
});

test("`rules` tells a rule's peers, and the coverage of the config at hand", async () => {
  const repo = createGitRepo();
  repo.write({ "pkg/a.go": "", ".golangci.yml": only("nakedret, misspell") });
  const rules = async (...args: string[]) =>
    (await callCli(["rules", ...args], { cwd: join(repo.dir, "pkg") })).stdout;
  expect(await rules()).toMatch(
    /naked-return .*nakedret[^]*\.golangci\.yml .* 2 linters: 1 measured, 1 not measured/,
  );
  expect(JSON.parse(await rules("--format", "json")).find(({ id }) => id === "gofmt")).toMatchObject({
    severity: "style",
    fixable: true,
    peers: expect.arrayContaining([{ linter: "gofmt" }]),
  });
  expect(JSON.parse(await rules("--golangci", "--format", "json")).linters).toMatchObject([
    { name: "misspell", status: "not measured" },
    { name: "nakedret", status: "measured" },
  ]);
});

test("`rules --golangci` counts the calls that typed linters skip", async () => {
  const repo = createGitRepo();
  const code = 'package a\n\nimport "example.com/queue"\n\nfunc f() {\n\tqueue.Stop()\n\tf()\n\tf()\n}\n';
  repo.write({ "a.go": code, ".golangci.yml": only("errcheck") });
  const coverage = async (...args: string[]) =>
    (await callCli(["rules", "--golangci", ...args], { cwd: repo.dir })).stdout;
  expect(await coverage()).toContain("1 of 3 calls (33%) could not be resolved");
  expect(JSON.parse(await coverage(".golangci.yml", "--format", "json")).calls).toBeNull();
});
