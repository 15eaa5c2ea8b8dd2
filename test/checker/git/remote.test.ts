import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { discardClone, fetchRepository } from "@/checker/git/remote";
import { createGitRepo, type GitRepo } from "@/test/support/git-repo";
import { startGitHttp } from "@/test/support/git-servers";
import { freePort } from "@/test/support/postgres";
import { temporaryFolder } from "@/test/support/temporary";

afterEach(() => vi.unstubAllEnvs());

function cloneOf(url: string) {
  const gitDir = path.join(temporaryFolder(), "clones/1.git");
  const git = (...args: string[]) =>
    execFileSync("git", ["--git-dir", gitDir, ...args], { encoding: "utf8" }).trim();
  return {
    gitDir,
    git,
    refs: () => git("for-each-ref", "--format=%(refname)").split("\n"),
    fetch: (branch: string | null = null, signal?: AbortSignal) =>
      fetchRepository({ url, branch, gitDir, signal }),
  };
}

const TRANSPORTS = {
  "a local path": async (repo: { dir: string }) => repo.dir,
  HTTP: async (repo: { dir: string }) => (await startGitHttp(repo)).url,
};

describe.each(Object.entries(TRANSPORTS))("fetching from %s", (_name, urlOf) => {
  async function start(prepare = (repo: GitRepo): unknown => repo.commit({ "a.go": "package a\n" })) {
    const repo = createGitRepo();
    prepare(repo);
    return { repo, clone: cloneOf(await urlOf(repo)) };
  }

  it("holds the tracked branch alone, and follows commits, force-pushes and tags", async () => {
    const { repo, clone } = await start();
    const first = repo.git("rev-parse", "HEAD");
    for (const tag of ["moved", "deleted"]) repo.git("tag", tag);
    repo.git("branch", "other");
    expect(await clone.fetch()).toMatchObject({ tip: first, branch: "main", shallow: false });
    expect(clone.git("rev-parse", "--is-bare-repository")).toBe("true");

    const second = repo.commit({ "b.go": "package a\n" });
    repo.git("tag", "--force", "--annotate", "--message=moved", "moved");
    repo.git("tag", "--delete", "deleted");
    expect((await clone.fetch()).tip).toBe(second);
    expect(clone.refs()).toEqual(["refs/heads/main", "refs/tags/moved"]);
    expect(clone.git("rev-parse", "moved^{commit}")).toBe(second);

    repo.git("reset", "--hard", first);
    const rewritten = repo.commit({ "c.go": "package c\n" });
    repo.git("tag", "old", first);
    expect((await clone.fetch()).tip).toBe(rewritten);
    expect(clone.git("show", `${rewritten}:c.go`)).toBe("package c");
    expect(clone.refs()).toContain("refs/tags/old");
  });

  it("follows a renamed default branch, but not a branch that was asked for", async () => {
    const { repo, clone } = await start();
    await clone.fetch();
    repo.git("branch", "--move", "main", "main/next");
    const tip = repo.commit();
    expect(await clone.fetch()).toMatchObject({ tip, branch: "main/next" });
    expect(clone.refs()).toEqual(["refs/heads/main/next"]);
    await expect(clone.fetch("main")).rejects.toThrow('has no branch "main". Its branches: main/next.');
  });

  it("takes the branch, not a tag of the same name", async () => {
    const { repo, clone } = await start();
    repo.git("tag", "v1");
    const tip = repo.commit();
    repo.git("branch", "v1");
    repo.commit();
    expect(await clone.fetch("v1")).toMatchObject({ tip, branch: "v1" });
  });

  it("finds the branch when HEAD names one that was never pushed", async () => {
    const { repo, clone } = await start();
    repo.git("symbolic-ref", "HEAD", "refs/heads/unborn");
    expect((await clone.fetch()).branch).toBe("main");
  });

  it("says that a repository is empty, until it is not", async () => {
    const { repo, clone } = await start(() => undefined);
    expect((await clone.fetch()).tip).toBeNull();
    const tip = repo.commit();
    expect((await clone.fetch()).tip).toBe(tip);
  });

  it("says that a repository is shallow, until it is not", async () => {
    const { repo } = await start();
    repo.commit();
    const dir = path.join(temporaryFolder(), "shallow");
    repo.git("clone", "--depth=1", `file://${repo.dir}`, dir);
    const clone = cloneOf(await urlOf({ dir }));
    expect((await clone.fetch()).shallow).toBe(true);
    expect(clone.git("rev-list", "--count", "HEAD")).toBe("1");
    repo.git("-C", dir, "fetch", "--unshallow");
    expect((await clone.fetch()).shallow).toBe(false);
    expect(clone.git("rev-list", "--count", "HEAD")).toBe("2");
  });

  const filesIn = (folder: string) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => path.join(folder, name))
      .filter((file) => statSync(file).isFile());
  const overwrite = (file: string) => {
    chmodSync(file, 0o644);
    writeFileSync(file, "x".repeat(statSync(file).size));
  };

  it.each<[string, (gitDir: string) => void]>([
    ["deleted", (gitDir) => rmSync(gitDir, { recursive: true })],
    ["without its objects", (gitDir) => rmSync(path.join(gitDir, "objects"), { recursive: true })],
    ["with overwritten objects", (gitDir) => filesIn(path.join(gitDir, "objects")).forEach(overwrite)],
    ["overwritten throughout", (gitDir) => filesIn(gitDir).forEach(overwrite)],
    ["with a stale lock", (gitDir) => writeFileSync(path.join(gitDir, "refs/heads/main.lock"), "")],
  ])("repairs a clone that is %s", async (_damage, damage) => {
    const { repo, clone } = await start();
    await clone.fetch();
    damage(clone.gitDir);
    await clone.fetch();
    expect(clone.git("show", "HEAD:a.go")).toBe("package a");
    const tip = repo.commit();
    expect((await clone.fetch()).tip).toBe(tip);
    expect(readdirSync(path.dirname(clone.gitDir))).toEqual(["1.git"]);
  });

  it("runs no hook and no command that the repository configures", async () => {
    const { repo, clone } = await start();
    const [marker, script] = [path.join(repo.gitDir, "ran"), path.join(repo.gitDir, "script")];
    for (const file of [script, path.join(repo.gitDir, "hooks/reference-transaction")]) {
      writeFileSync(file, `#!/bin/sh\ntouch ${marker}\n`, { mode: 0o755 });
    }
    for (const key of ["core.fsmonitor", "uploadpack.packObjectsHook", "core.alternateRefsCommand"]) {
      repo.git("config", key, script);
    }
    await clone.fetch();
    expect(existsSync(marker)).toBe(false);
    await expect(clone.fetch(`--upload-pack=${script}`)).rejects.toThrow("not a valid branch name");
  });
});

describe("a local path", () => {
  it("may lack blobs, in old commits and in new ones", async () => {
    const repo = createGitRepo();
    const clone = cloneOf(repo.dir);
    for (const name of ["one", "two"]) {
      const tip = repo.commit({ [`${name}.go`]: `package ${name}\n` });
      const blob = repo.git("rev-parse", `HEAD:${name}.go`);
      rmSync(path.join(repo.gitDir, "objects", blob.slice(0, 2), blob.slice(2)));
      expect((await clone.fetch()).tip).toBe(tip);
      repo.git("rm", "--quiet", `${name}.go`);
    }
  });

  it("may have a detached HEAD", async () => {
    const repo = createGitRepo();
    const tip = repo.commit();
    repo.commit();
    repo.git("checkout", "--detach", tip);
    expect(await cloneOf(repo.dir).fetch()).toMatchObject({ tip, branch: null });
  });

  it("is left whole when its clone is discarded, and is missed when it vanishes", async () => {
    const repo = createGitRepo();
    repo.commit({ "a.go": "package a\n" });
    const clone = cloneOf(repo.dir);
    await clone.fetch();
    await discardClone(clone.gitDir);
    expect(existsSync(clone.gitDir)).toBe(false);
    expect(repo.git("show", "HEAD:a.go")).toBe("package a");
    rmSync(repo.dir, { recursive: true });
    await expect(clone.fetch()).rejects.toThrow("does not exist");
  });
});

describe("a server", () => {
  async function start() {
    const repo = createGitRepo();
    repo.commit({ "a.go": "package a\n" });
    const remote = await startGitHttp(repo);
    return { repo, remote, clone: cloneOf(remote.url) };
  }

  it("is asked only for its refs when nothing is new, and only for what is new otherwise", async () => {
    const { repo, remote, clone } = await start();
    await clone.fetch();
    const packs = () => readdirSync(path.join(clone.gitDir, "objects/pack"));
    const before = packs();
    remote.requests.length = 0;
    await clone.fetch();
    expect(remote.requests).toEqual(["GET /sample/info/refs", "POST /sample/git-upload-pack"]);
    repo.commit();
    await clone.fetch();
    expect(packs()).toEqual(expect.arrayContaining(before));
  });

  it("that has no such repository, or is down, is told apart", async () => {
    const { remote } = await start();
    await expect(cloneOf(`${remote.url}-typo`).fetch()).rejects.toThrow("no repository was found there");
    await expect(cloneOf(`http://127.0.0.1:${await freePort()}/a`).fetch()).rejects.toThrow(
      "cannot be reached",
    );
  });

  it("that hangs is left at the time limit or when told to stop, and the clone is kept", async () => {
    const { remote, clone } = await start();
    await clone.fetch();
    const stop = new AbortController();
    remote.onRequest = () => new Promise(() => stop.abort(new Error("told to stop")));
    await expect(clone.fetch(null, stop.signal)).rejects.toThrow("told to stop");
    vi.stubEnv("IDIOMETER_FETCH_TIMEOUT", "1s");
    await expect(clone.fetch()).rejects.toThrow("timed out after 1 second");
    expect(clone.git("show", "HEAD:a.go")).toBe("package a");
    vi.stubEnv("IDIOMETER_FETCH_TIMEOUT", "soon");
    await expect(clone.fetch()).rejects.toThrow('IDIOMETER_FETCH_TIMEOUT is "soon"');
  });
});
