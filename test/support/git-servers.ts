import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { userInfo } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { freePort } from "./postgres";
import { findProgram } from "./programs";
import { temporaryFolder } from "./temporary";

export const SSHD = findProgram(["sshd"], ["/usr/sbin"]);

/** Serves a repository through `git http-backend` on loopback, until the test ends. */
export async function startGitHttp(repo: { dir: string }, login?: string) {
  const remote = {
    url: "",
    host: "",
    /** The `user:password` of every request that had one. */
    logins: [] as string[],
    requests: [] as string[],
    /** Runs while git waits for each answer. A string redirects there. */
    onRequest: (): unknown => undefined,
  };
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url!, "http://git");
    const given = request.headers.authorization && atob(request.headers.authorization.replace("Basic ", ""));
    if (given) remote.logins.push(given);
    remote.requests.push(`${request.method} ${pathname}`);
    const elsewhere = await remote.onRequest();
    if (typeof elsewhere === "string")
      return response.writeHead(302, { Location: elsewhere + request.url }).end();
    if (login && given !== login) return response.writeHead(401, { "WWW-Authenticate": "Basic" }).end();

    const backend = spawn("git", ["http-backend"], {
      stdio: ["pipe", "pipe", "ignore"],
      env: {
        PATH: process.env.PATH,
        GIT_PROJECT_ROOT: path.dirname(repo.dir),
        GIT_HTTP_EXPORT_ALL: "1",
        GIT_PROTOCOL: String(request.headers["git-protocol"] ?? ""),
        PATH_INFO: pathname,
        QUERY_STRING: search.slice(1),
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers["content-type"],
        HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
      },
    });
    request.pipe(backend.stdin.on("error", () => undefined));
    const output = await buffer(backend.stdout);
    const end = output.indexOf("\r\n\r\n");
    const lines = output.subarray(0, end).toString().split("\r\n");
    const { Status = "200", ...headers } = Object.fromEntries(lines.map((line) => line.split(": ")));
    response.writeHead(parseInt(Status), headers).end(output.subarray(end + 4));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  remote.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  remote.url = `http://${remote.host}/${path.basename(repo.dir)}`;
  return remote;
}

/** A real sshd on loopback, until the test ends. It lets in the keys `plain` and `locked`, and not `stranger`. */
export async function startSshd() {
  const folder = temporaryFolder();
  const file = (name: string) => path.join(folder, name);
  const publicKey = (name: string) => readFileSync(file(`${name}.pub`), "utf8");
  for (const name of ["host", "plain", "locked", "stranger"]) {
    const passphrase = name === "locked" ? "a passphrase" : "";
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-f", file(name)]);
  }
  const port = await freePort();
  writeFileSync(file("authorized"), publicKey("plain") + publicKey("locked"));
  writeFileSync(file("known"), `[127.0.0.1]:${port} ${publicKey("host")}`);
  const settings = [
    `ListenAddress=127.0.0.1:${port}`,
    `HostKey=${file("host")}`,
    `AuthorizedKeysFile=${file("authorized")}`,
    "PasswordAuthentication=no",
    "KbdInteractiveAuthentication=no",
    "StrictModes=no",
    "PidFile=none",
  ];
  // As root, sshd insists on this folder, which its service would have made.
  if (process.getuid?.() === 0) mkdirSync("/run/sshd", { recursive: true });
  const sshd = spawn(SSHD!, [
    "-D",
    "-e",
    "-f",
    "/dev/null",
    ...settings.flatMap((setting) => ["-o", setting]),
  ]);
  onTestFinished(() => void sshd.kill());
  let log = "";
  sshd.stderr.on("data", (text) => (log += text));
  await expect.poll(() => log).toContain("Server listening");

  return {
    urlOf: (repo: { dir: string }) => `ssh://${userInfo().username}@127.0.0.1:${port}${repo.dir}`,
    /** An ssh command that uses this key and nothing of the developer's. */
    command: (key: string, knownHosts = "known") =>
      `ssh -F /dev/null -i ${file(key)} -o IdentitiesOnly=yes -o UserKnownHostsFile=${file(knownHosts)}`,
  };
}
