import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, serverAccount } from "./postgres";
import { findProgram } from "./programs";

export const GITEA = findProgram(["gitea"]);

const settings = (folder: string, port: number) => `WORK_PATH = ${folder}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = http://127.0.0.1:${port}/
OFFLINE_MODE = true
DISABLE_SSH = true
[database]
DB_TYPE = sqlite3
SQLITE_JOURNAL_MODE = WAL
[security]
INSTALL_LOCK = true
PASSWORD_HASH_ALGO = pbkdf2_v1
[webhook]
ALLOWED_HOST_LIST = loopback
[queue]
TYPE = channel
[indexer]
ISSUE_INDEXER_TYPE = db
[actions]
ENABLED = false
[picture]
DISABLE_GRAVATAR = true
[cron.update_checker]
ENABLED = false
[log]
LEVEL = Error
`;

/** A real Gitea on loopback, with the admin "boss". `more` is added to its settings. */
export async function startGitea(more = "") {
  const folder = mkdtempSync(path.join(tmpdir(), "idiometer-gitea-"));
  const [port, account, config] = [await freePort(), serverAccount(), path.join(folder, "app.ini")];
  writeFileSync(config, `${account ? "RUN_USER = nobody\n" : ""}${settings(folder, port)}${more}`);
  if (account) for (const each of [folder, config]) chownSync(each, account.uid, account.gid);
  const env: NodeJS.ProcessEnv = {
    NODE_ENV: "test",
    PATH: process.env.PATH,
    HOME: folder,
    USER: process.env.USER,
  };
  const options = { ...account, cwd: folder, env };
  const password = "only-on-loopback";
  const run = (...args: string[]) =>
    execFileSync(GITEA!, [...args, "-c", config], { ...options, stdio: "pipe" });
  run("migrate");
  run(
    "admin",
    "user",
    "create",
    "--admin",
    "--username=boss",
    `--password=${password}`,
    "--email=boss@example.com",
  );
  const child = spawn(GITEA!, ["web", "-c", config], { ...options, stdio: "ignore" });
  const exited = once(child, "exit");
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${url}/api/healthz`).catch(() => undefined))?.ok) {
    if (child.exitCode !== null) throw new Error(`Gitea exited with ${child.exitCode}`);
    await sleep(100);
  }

  async function request(authorization: string, method: string, route: string, body?: object) {
    const headers = { authorization, "content-type": "application/json" };
    const response = await fetch(`${url}/api/v1${route}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${text}`);
    return text && response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : text;
  }
  const tokenOf = async (user: string, ...scopes: string[]): Promise<string> =>
    (
      await request(`Basic ${btoa(`boss:${password}`)}`, "POST", `/users/${user}/tokens`, {
        name: scopes.join(),
        scopes,
      })
    ).sha1;
  const admin = await tokenOf("boss", "all");
  const api = (method: string, route: string, body?: object) =>
    request(`token ${admin}`, method, route, body);

  return {
    url,
    host: `127.0.0.1:${port}`,
    api,
    tokenOf,
    addUser: (username: string) =>
      api("POST", "/admin/users", {
        username,
        password,
        email: `${username}@example.com`,
        must_change_password: false,
      }),
    /** Markdown as a comment in that repository shows it. */
    render: (Text: string, repository: string) =>
      api("POST", `/repos/${repository}/markdown`, { Text, Mode: "comment" }),
    pushUrl: (repository: string) => `http://boss:${admin}@127.0.0.1:${port}/${repository}.git`,
    async stop() {
      child.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
