import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { findProgram } from "./programs";

const DEBIAN_HOME = "/usr/lib/postgresql";
const debianFolders = existsSync(DEBIAN_HOME)
  ? readdirSync(DEBIAN_HOME).map((version) => path.join(DEBIAN_HOME, version, "bin"))
  : [];

export const INITDB = findProgram(["initdb"], debianFolders.reverse());

/** PostgreSQL refuses to run as root. */
export function serverAccount() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function runSql(url: string, sql: string) {
  const client = new pg.Client(url).on("error", () => undefined);
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Settings that spare a test the work that keeps a real server safe and fit. */
const SHORTCUTS = ["fsync=off", "full_page_writes=off", "autovacuum=off", "jit=off"];

/** A real PostgreSQL of the caller's own, on loopback. */
export async function startPostgres(shortcuts = SHORTCUTS) {
  const folder = mkdtempSync(path.join(tmpdir(), "idiometer-postgres-"));
  const account = serverAccount();
  if (account) chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder };
  execFileSync(
    INITDB!,
    ["-D", folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "-N"],
    options,
  );
  const port = await freePort();
  const url = `postgresql://postgres@127.0.0.1:${port}/postgres`;
  const settings = [
    `port=${port}`,
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    ...shortcuts,
    "max_connections=200",
  ];
  let server: ChildProcess;

  const isRunning = () => server.exitCode === null && server.signalCode === null;
  async function start() {
    const args = ["-D", folder, ...settings.flatMap((setting) => ["-c", setting])];
    server = spawn(path.join(path.dirname(INITDB!), "postgres"), args, { ...options, stdio: "ignore" });
    while (!(await runSql(url, "SELECT 1").catch(() => false))) {
      if (!isRunning()) throw new Error("PostgreSQL did not start");
      await sleep(20);
    }
  }
  /** Stops it with no warning to its clients and no checkpoint. */
  async function crash() {
    if (!isRunning()) return;
    server.kill("SIGQUIT");
    await once(server, "exit");
  }
  async function stop() {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  }

  await start();
  return { url, port, start, crash, stop };
}
