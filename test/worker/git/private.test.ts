import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { runCli } from "../../support/cli";
import { createGitRepo } from "../../support/git-repo";
import { SSHD, startGitHttp, startSshd } from "../../support/git-servers";
import { isMissing } from "../../support/programs";
import { temporaryFolder } from "../../support/temporary";

const TOKEN = "t0ken-$HOME-'\"`=%s\\n";

function privateRepo() {
  const repo = createGitRepo();
  repo.commit({ "a.go": "package a\n" });
  return repo;
}

/** Adds and syncs a URL as a user whose git configuration is `gitConfig`. */
async function sync(url: string, settings: Record<string, string>, gitConfig = "") {
  const [data, home] = [temporaryFolder(), temporaryFolder()];
  writeFileSync(path.join(home, ".gitconfig"), gitConfig);
  const options = { data, env: { HOME: home, IDIOMETER_LOG_LEVEL: "debug", ...settings } };
  expect((await runCli(["add", url], options)).code).toBe(0);
  const { code, stdout, stderr } = await runCli(["sync"], options);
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
    );
    expect(code).toBe(0);
    expect(processes).toContain(remote.url);
    for (const secret of ["t0ken", btoa(`x-access-token:${TOKEN}`)]) {
      expect((processes + traces).split("\n").filter((line) => line.includes(secret))).toEqual([]);
    }
  });

  it("takes a user name with the token", async () => {
    const remote = await startGitHttp(privateRepo(), "ann:pass:word");
    expect((await sync(remote.url, { IDIOMETER_GIT_TOKENS: `${remote.host}=ann:pass:word` })).code).toBe(0);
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

  it("asks nobody for a password", async () => {
    const remote = await startGitHttp(privateRepo(), "ann:right");
    const askpass = path.join(temporaryFolder(), "askpass");
    writeFileSync(askpass, `#!/bin/sh\ntouch ${askpass}.asked\n`, { mode: 0o755 });
    const { code, output } = await sync(remote.url, { GIT_ASKPASS: askpass }, `[core]\naskPass = ${askpass}`);
    expect([code, output]).toEqual([1, expect.stringContaining("IDIOMETER_GIT_TOKENS")]);
    expect(existsSync(`${askpass}.asked`)).toBe(false);
  });

  it("does not follow a redirect with the token", async () => {
    const repo = privateRepo();
    const [first, second] = [await startGitHttp(repo), await startGitHttp(repo, `x-access-token:${TOKEN}`)];
    first.onRequest = () => `http://${second.host}`;
    expect((await sync(first.url, { IDIOMETER_GIT_TOKENS: `${first.host}=${TOKEN}` })).code).toBe(1);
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
    expect((await sync(url, { GIT_SSH_COMMAND: sshd.command("plain") })).code).toBe(0);
    expect((await sync(url, {}, `[core]\nsshCommand = ${sshd.command("plain")}`)).code).toBe(0);
  });

  it("uses plain ssh when nothing is configured", async () => {
    const sshd = await startSshd();
    // ssh finds ~/.ssh through the account, not HOME, so a wrapper stands in for the user's keys there.
    const folder = temporaryFolder();
    const wrapper = `#!/bin/sh\nPATH='${process.env.PATH}' exec ${sshd.command("plain")} "$@"\n`;
    writeFileSync(path.join(folder, "ssh"), wrapper, { mode: 0o755 });
    expect((await sync(sshd.urlOf(privateRepo()), { PATH: `${folder}:${process.env.PATH}` })).code).toBe(0);
  });

  it.each([
    ["a key that the server does not know", "stranger", "known", "accepted no SSH key"],
    ["a key with a passphrase", "locked", "known", "accepted no SSH key"],
    ["a host that is not in known_hosts", "plain", "empty", "host key is unknown"],
  ])("fails without a prompt on %s", async (_case, key, knownHosts, cause) => {
    const sshd = await startSshd();
    const { code, output } = await sync(sshd.urlOf(privateRepo()), {
      GIT_SSH_COMMAND: sshd.command(key, knownHosts),
    });
    expect([code, output]).toEqual([1, expect.stringContaining(cause)]);
  });
});
