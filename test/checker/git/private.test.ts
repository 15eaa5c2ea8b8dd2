import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it, vi } from "vitest";
import { fetchRepository } from "@/checker/git/remote";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { SSHD, startGitHttp, startSshd } from "@/test/support/git-servers";
import { isMissing } from "@/test/support/programs";
import { temporaryFolder } from "@/test/support/temporary";
import { storeWith } from "@/test/worker/sync/stores";

const TOKEN = "t0ken-$HOME-'\"`=%s\\n";

function privateRepo() {
  const repo = createGitRepo();
  repo.commit({ "a.go": "package a\n" });
  return repo;
}

function homeWith(gitConfig: string) {
  const home = temporaryFolder();
  writeFileSync(path.join(home, ".gitconfig"), gitConfig);
  return home;
}

/** Only fetches, in this process, as a user whose git configuration is `gitConfig`. */
async function fetchWith(url: string, settings: Record<string, string>, gitConfig = "") {
  const env = { HOME: homeWith(gitConfig), GIT_ASKPASS: undefined, ...settings };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const gitDir = path.join(temporaryFolder(), "1.git");
  const { tip } = await fetchRepository({ url, branch: null, gitDir }).finally(() => vi.unstubAllEnvs());
  expect(tip).toMatch(/^[\da-f]{40}$/);
}

/** Adds and syncs a URL as such a user, and gives all that this printed or wrote. */
async function sync(url: string, settings: Record<string, string>, gitConfig = "", run = callCli) {
  const [{ data }, home] = [await storeWith("sqlite", url), homeWith(gitConfig)];
  const options = {
    data,
    env: { HOME: home, GIT_ASKPASS: undefined, IDIOMETER_LOG_LEVEL: "debug", ...settings },
  };
  const { code, stdout, stderr } = await run(["sync"], options);
  const written = [data, home]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => path.join(folder, String(name))),
    )
    .filter((file) => statSync(file).isFile())
    .map((file) => readFileSync(file, "latin1"));
  return { code, output: stdout + stderr, traces: [stdout, stderr, ...written].join("\n") };
}

describe("over HTTP", () => {
  it("uses the host's token, and leaves it in no file, log or process list", async () => {
    const remote = await startGitHttp(privateRepo(), `x-access-token:${TOKEN}`);
    let processes = "";
    remote.onRequest = () => void (processes += execFileSync("ps", ["-A", "-ww", "-o", "args"]));
    const tokens = `other.example=wrong, ${remote.host}=${TOKEN}`;
    const { code, traces } = await sync(
      remote.url,
      { IDIOMETER_GIT_TOKENS: tokens, GIT_TRACE_CURL: "1", DEBUG: "simple-git*" },
      "[credential]\nhelper = store",
      runCli,
    );
    expect(code).toBe(0);
    expect(processes).toContain(remote.url);
    for (const secret of ["t0ken", btoa(`x-access-token:${TOKEN}`)]) {
      expect((processes + traces).split("\n").filter((line) => line.includes(secret))).toEqual([]);
    }
  });

  it("takes a user name with the token", async () => {
    const remote = await startGitHttp(privateRepo(), "ann:pass:word");
    await fetchWith(remote.url, { IDIOMETER_GIT_TOKENS: `${remote.host}=ann:pass:word` });
  });

  it("uses the user's own credential helper", async () => {
    const remote = await startGitHttp(privateRepo(), "ann:fr0m-helper");
    const saved = path.join(temporaryFolder(), "credentials");
    writeFileSync(saved, `http://ann:fr0m-helper@${remote.host}\n`);
    const { code, traces } = await sync(remote.url, {}, `[credential]\nhelper = store --file ${saved}`);
    expect(code).toBe(0);
    expect(traces).not.toContain("fr0m-helper");
  });

  it("names a refused token as the cause, without showing it", async () => {
    const remote = await startGitHttp(privateRepo(), "ann:right");
    const { code, output, traces } = await sync(remote.url, {
      IDIOMETER_GIT_TOKENS: `${remote.host}=${TOKEN}`,
    });
    expect([code, output]).toEqual([1, expect.stringContaining("refused the credentials")]);
    expect(traces).not.toContain("t0ken");
  });

  it("takes the token of the longest path that fits", async () => {
    const remote = await startGitHttp(privateRepo(), "x-access-token:mine");
    const tokens = `${remote.host}=any ${remote.host}/sam=other ${remote.host}/Sample=mine`;
    await fetchWith(remote.url, { IDIOMETER_GIT_TOKENS: tokens });
    expect(new Set(remote.logins)).toEqual(new Set(["x-access-token:mine"]));
  });

  it("asks the operator's askpass program, for the user in the URL, and nobody else", async () => {
    const remote = await startGitHttp(privateRepo(), "ann:right");
    const url = remote.url.replace("//", "//ann@");
    const askpass = path.join(temporaryFolder(), "askpass");
    writeFileSync(askpass, "#!/bin/sh\necho right\n", { mode: 0o755 });
    expect((await sync(url, { GIT_ASKPASS: askpass })).code).toBe(0);
    await fetchWith(url, {}, `[core]\naskPass = ${askpass}`);
    const failure = await fetchWith(url, { SSH_ASKPASS: askpass }).catch(String);
    expect(failure).toContain("IDIOMETER_GIT_TOKENS");
    expect(failure).not.toContain("askpass");
  });

  it("works where git enters no bare repository unasked", async () => {
    const repo = privateRepo();
    const bare = path.join(temporaryFolder(), "bare.git");
    repo.git("clone", "--bare", ".", bare);
    for (const url of [bare, (await startGitHttp(repo)).url]) {
      expect(await sync(url, {}, "[safe]\nbareRepository = explicit")).toMatchObject({ code: 0 });
    }
  });

  it("does not follow a redirect with the token", async () => {
    const repo = privateRepo();
    const [first, second] = [await startGitHttp(repo), await startGitHttp(repo, `x-access-token:${TOKEN}`)];
    first.onRequest = () => `http://${second.host}`;
    await expect(fetchWith(first.url, { IDIOMETER_GIT_TOKENS: `${first.host}=${TOKEN}` })).rejects.toThrow(
      "Cannot fetch",
    );
    expect(second.requests).not.toEqual([]);
    expect(second.logins).toEqual([]);
  });

  it("refuses a malformed list of tokens, without showing it", async () => {
    const { code, output } = await sync(privateRepo().dir, {
      IDIOMETER_GIT_TOKENS: "a.example=x,bare-t0ken",
    });
    expect([code, output]).toEqual([2, expect.stringContaining("IDIOMETER_GIT_TOKENS: entry 2")]);
    expect(output).not.toContain("t0ken");
  });
});

describe.skipIf(isMissing("sshd", SSHD))("over SSH", () => {
  it("uses a key named in the environment or in git's configuration", async () => {
    const sshd = await startSshd();
    const url = sshd.urlOf(privateRepo());
    await fetchWith(url, { GIT_SSH_COMMAND: sshd.command("plain") });
    await fetchWith(url, {}, `[core]\nsshCommand = ${sshd.command("plain")}`);
  });

  it("uses plain ssh when nothing is configured", async () => {
    const sshd = await startSshd();
    // ssh finds ~/.ssh through the account, not HOME, so a wrapper stands in for the user's keys there.
    const folder = temporaryFolder();
    const wrapper = `#!/bin/sh\nPATH='${process.env.PATH}' exec ${sshd.command("plain")} "$@"\n`;
    writeFileSync(path.join(folder, "ssh"), wrapper, { mode: 0o755 });
    await fetchWith(sshd.urlOf(privateRepo()), { PATH: `${folder}:${process.env.PATH}` });
  });

  it.each([
    ["a key that the server does not know", "stranger", "known", "accepted no SSH key"],
    ["a key with a passphrase", "locked", "known", "accepted no SSH key"],
    ["a host that is not in known_hosts", "plain", "empty", "host key is unknown"],
  ])("fails without a prompt on %s", async (_case, key, knownHosts, cause) => {
    const sshd = await startSshd();
    const env = { GIT_SSH_COMMAND: sshd.command(key, knownHosts) };
    await expect(fetchWith(sshd.urlOf(privateRepo()), env)).rejects.toThrow(cause);
  });
});
