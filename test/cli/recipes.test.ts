// Each recipe's commands, run against a real dashboard that asks for sign-in, with the checker that it serves.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { installCommand, listRecipes } from "@/lib/recipes";
import { savePolicyVersion } from "@/prisma/store/policy";
import { OLD, WITH_NEW, declaring } from "@/test/checker/check/support";
import { callCli } from "@/test/support/call-cli";
import { environment } from "@/test/support/cli";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { findProgram, isMissing } from "@/test/support/programs";
import { type Server, startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";

const home = temporaryFolder();
let server: Server;
let token: string;

function shell(script: string, { cwd = home, env = {}, input = "" } = {}) {
  const inherited = Object.entries(environment({})).filter(([name]) => !/^npm_/i.test(name));
  const machine = {
    HOME: home,
    XDG_CACHE_HOME: home,
    PATH: path.join(home, "bin") + path.delimiter + process.env.PATH,
    IDIOMETER_TOKEN: token,
    GIT_CONFIG_GLOBAL: devNull,
    npm_config_prefix: home,
    npm_config_update_notifier: "false",
    // The default of npm 12.
    npm_config_allow_remote: "none",
  };
  const all = { ...Object.fromEntries(inherited), ...machine, ...env } as NodeJS.ProcessEnv;
  return spawnSync("sh", ["-c", script], { cwd, env: all, input, encoding: "utf8" });
}

beforeAll(async () => {
  const { db, data } = await temporaryStore();
  // A rule that only the dashboard knows shows that its policy is the one in use.
  const rule = { id: "house-names", summary: "No underscores.", avoid: { name: "_" }, prefer: { name: "." } };
  await savePolicyVersion(db, {
    text: JSON.stringify({ packs: [], custom: [rule] }),
    basedOn: 0,
    savedBy: null,
  });
  token = (await callCli(["token", "create", "ci"], { data })).stdout.trim();
  const env = { IDIOMETER_PASSWORD: "a long password" };
  server = await startServer(["--no-worker"], { data, env });
  expect(shell(installCommand(server.url))).toMatchObject({ status: 0 });
});

/** A branch with a recipe in it. `main` has old findings, and has gained one more since the branch began. */
function branchWith(title: string) {
  const { file, text } = listRecipes(server.url).find((recipe) => recipe.title.startsWith(title))!;
  const repo = createGitRepo();
  const fork = repo.commit({ "lib/a.go": OLD, [file]: text });
  const main = repo.commit({ "other/b.go": declaring("their_one") });
  repo.git("update-ref", "refs/remotes/origin/main", main);
  repo.git("checkout", "--quiet", "-b", "change", fork);
  repo.commit({ "fine.go": declaring("fine") });
  return { repo, fork, main, file, text };
}

const FINDING = /lib\/a\.go:7:5.*house-names/;
const COMMIT = "git -c user.name=A -c user.email=a@example.com commit --all --message Try";

test.skipIf(isMissing("actionlint", findProgram(["actionlint"])))("actionlint accepts the workflow", () => {
  const { repo, file } = branchWith("GitHub");
  expect(shell(`actionlint ${file}`, { cwd: repo.dir })).toMatchObject({ status: 0, stdout: "" });
});

test("GitHub Actions checks a pull request and a merge queue", () => {
  const { repo, main, text } = branchWith("GitHub");
  const { on, jobs } = parse(text);
  expect(on).toEqual(["pull_request", "merge_group"]);
  const [install, check] = jobs.idiometer.steps.filter((step) => step.run);
  expect(install.run).toBe(installCommand(server.url));
  const run = (baseRef: string, queueBase: string) => {
    const context = { "github.event.merge_group.base_sha": queueBase, "secrets.IDIOMETER_TOKEN": token };
    const filled = JSON.stringify(check.env).replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context[name]);
    const env = { IDIOMETER_TOKEN: "", GITHUB_BASE_REF: baseRef, ...JSON.parse(filled) };
    return shell(check.run, { cwd: repo.dir, env });
  };
  repo.git("merge", "--no-edit", "main");
  expect([run("main", "").status, run("", main).status]).toEqual([0, 0]);
  repo.commit({ "lib/a.go": WITH_NEW });
  for (const result of [run("main", ""), run("", main)])
    expect(result).toMatchObject({ status: 1, stdout: expect.stringMatching(/^::error .*house-names/) });
});

test("GitLab blames nobody else's commits, and reports on the target branch too", () => {
  const { repo, fork, main, text } = branchWith("GitLab");
  const { rules, variables, script, artifacts } = parse(text).idiometer;
  expect(rules).toContainEqual({ if: "$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH" });
  expect(script[0]).toBe(installCommand(server.url));
  const run = (env = {}) => {
    const { status } = shell(["set -e", ...script.slice(1)].join("\n"), {
      cwd: repo.dir,
      env: { ...variables, ...env },
    });
    const report = readFileSync(path.join(repo.dir, artifacts.reports.codequality), "utf8");
    return { status, reported: report && JSON.parse(report).length };
  };
  const request = { CI_MERGE_REQUEST_DIFF_BASE_SHA: fork };
  const mergedResult = { ...request, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: main };
  expect(run(request)).toEqual({ status: 0, reported: 2 });
  repo.git("merge", "--no-edit", "main");
  expect(run(mergedResult)).toEqual({ status: 0, reported: 3 });
  repo.write({ "lib/a.go": WITH_NEW });
  expect(run(mergedResult)).toEqual({ status: 1, reported: 4 });
  expect(run()).toEqual({ status: 0, reported: 4 });
  expect(run({ IDIOMETER_TOKEN: "revoked" }).status).not.toBe(0);
});

test.skipIf(isMissing("pre-commit", findProgram(["pre-commit"])))("pre-commit stops a bad commit", () => {
  const { repo } = branchWith("pre-commit");
  const cwd = repo.dir;
  repo.write({ "lib/a.go": WITH_NEW });
  expect(shell(`pre-commit install && ${COMMIT}`, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(FINDING),
  });
  repo.write({ "lib/a.go": declaring("old_one", "old_two", "newOne") });
  expect(shell(COMMIT, { cwd }).status).toBe(0);
});

test("a coding agent is sent back once, with new findings and weakenings", () => {
  const { repo, text } = branchWith("Coding agent");
  const { command } = JSON.parse(text).hooks.Stop[0].hooks[0];
  const stop = (isRepeat = false) =>
    shell(command, {
      env: { CLAUDE_PROJECT_DIR: repo.dir },
      input: JSON.stringify({ hook_event_name: "Stop", stop_hook_active: isRepeat }),
    });
  expect(stop().status).toBe(0);
  repo.write({ "lib/a.go": WITH_NEW });
  expect(stop()).toMatchObject({ status: 2, stderr: expect.stringMatching(FINDING) });
  expect(stop(true).status).toBe(0);

  repo.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/main");
  repo.commit({ "lib/a.go": `${WITH_NEW.trimEnd()} //idiometer:ignore house-names quicker\n` });
  expect(stop()).toMatchObject({ status: 2, stderr: expect.stringMatching(/lib\/a\.go:7.*house-names/) });
});

// Last, since it stops the dashboard.
test("the git hook stops a bad commit and lets a good one through, also while the dashboard is down", async () => {
  const { repo, file } = branchWith("Git hook");
  const cwd = repo.dir;
  chmodSync(path.join(cwd, file), 0o755);
  repo.write({ "lib/a.go": WITH_NEW });
  expect(shell(COMMIT, { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(FINDING) });
  await server.stop();
  expect(shell(COMMIT, { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(FINDING) });
  repo.write({ "lib/a.go": declaring("old_one", "old_two", "newOne") });
  expect(shell(COMMIT, { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Using the copy"),
  });
});
