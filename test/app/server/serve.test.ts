import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { readServerSettings } from "@/app/_server/settings";
import { runCli } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { type Server, startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";
import { PASSWORDS, statusOf } from "./sign-in";

const repositories = async (server: Server) => (await server.fetch("/api/v1/repos")).json();

/** The ids of a server's child processes. */
function workersOf({ child }: Server) {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8" });
  return [...table.matchAll(/(\d+) +(\d+)/g)].filter((row) => +row[2]! === child.pid).map((row) => +row[1]!);
}

function sampleRepo(name: string) {
  const repo = createGitRepo(name);
  repo.commit({ "a.go": "package a\n" });
  return repo;
}

describe("serve", () => {
  it("tracks and scores each repository once, and stops cleanly", async () => {
    const [first, second] = [sampleRepo("first"), sampleRepo("second")];
    const options = { data: temporaryFolder(), cwd: path.dirname(first.dir) };
    for (let run = 0; run < 2; run++) {
      const server = await startServer(["first", second.dir], options);
      await expect
        .poll(() => repositories(server))
        .toMatchObject([
          { name: "first", commits: 1 },
          { name: "second", commits: 1 },
        ]);
      const { code, stdout, stderr } = await server.stop();
      expect([code, stdout]).toEqual([0, `Idiometer is at ${server.url}\n`]);
      for (const line of stderr.split("\n").filter(Boolean)) expect(JSON.parse(line)).toHaveProperty("msg");
    }
  });

  it("replaces a worker that dies, and leaves none behind when it is killed itself", async () => {
    const server = await startServer([], { data: temporaryFolder() });
    await expect.poll(() => workersOf(server)).toHaveLength(1);
    process.kill(workersOf(server)[0]!, "SIGKILL");
    await server.fetch("/api/v1/repos", {
      method: "POST",
      body: JSON.stringify({ url: sampleRepo("late").dir }),
    });
    await expect.poll(() => repositories(server)).toMatchObject([{ name: "late", commits: 1 }]);
    server.child.kill("SIGKILL");
    // The worker shares the server's output, which closes only when both have ended.
    expect((await server.finished).code).toBeNull();
  });

  it("names a port in use, and tracks nothing then", async () => {
    const options = { data: temporaryFolder() };
    const server = await startServer(["--no-worker"], options);
    const { port } = new URL(server.url);
    const { code, stderr } = await runCli(["serve", sampleRepo("a").dir, "--port", port], options);
    expect([code, stderr]).toEqual([
      2,
      expect.stringContaining(`Port ${port} on 127.0.0.1 is already in use`),
    ]);
    expect(await repositories(server)).toEqual([]);
    expect(workersOf(server)).toEqual([]);
  });

  const oidc = { IDIOMETER_OIDC_ISSUER: "https://id.example", IDIOMETER_OIDC_CLIENT_ID: "a" };
  const url = { IDIOMETER_URL: "https://idiometer.example" };

  it.each<[string, Record<string, string>, string]>([
    ["::", { IDIOMETER_PASSWORD: " " }, "without sign-in"],
    ["", {}, "without sign-in"],
    ["localhost", { IDIOMETER_PASSWORD: "short" }, "IDIOMETER_PASSWORD is too short"],
    ["localhost", { IDIOMETER_PROXY_HOPS: "yes" }, "IDIOMETER_PROXY_HOPS"],
    ["localhost", { IDIOMETER_GIT_HOSTS: "https://github.com" }, "IDIOMETER_GIT_HOSTS"],
    ["localhost", { IDIOMETER_WEBHOOK_SIGNING_TOKENS: "plain" }, "is not a signing token"],
    ["localhost", oidc, "also needs IDIOMETER_URL"],
    ["localhost", { ...oidc, ...url }, "Say who may sign in"],
    ["localhost", { ...oidc, ...url, IDIOMETER_OIDC_ADMINS: "platform" }, '"platform" is none of'],
    [
      "localhost",
      { ...oidc, ...url, IDIOMETER_OIDC_ISSUER: "http://id.example" },
      "must start with https://",
    ],
    ["localhost", { IDIOMETER_OIDC_ADMINS: "@example.com" }, "also needs IDIOMETER_OIDC_ISSUER"],
  ])("takes the host %j with %j for a mistake", (host, env, cause) => {
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(() => readServerSettings(host, false)).toThrow(
      expect.objectContaining({ exitCode: 2, message: expect.stringContaining(cause) }),
    );
  });

  it.each<[string[], Record<string, string>, string]>([
    [["--host", "0.0.0.0"], {}, "without sign-in"],
    [["--port", "65536"], {}, "A port is a number"],
    [["no/such/folder"], {}, "does not exist"],
    [[], { IDIOMETER_URL: "idiometer.example" }, "IDIOMETER_URL must be"],
    [[], { IDIOMETER_FETCH_TIMEOUT: "3600" }, "IDIOMETER_FETCH_TIMEOUT"],
  ])("refuses %j with %j", async (args, env, cause) => {
    const { code, stderr } = await runCli(["serve", "--port", "0", ...args], {
      data: temporaryFolder(),
      env,
    });
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

describe("without sign-in", () => {
  it("the server answers only to loopback names, through no proxy, and takes no write from another site", async () => {
    const env = { IDIOMETER_URL: "https://idiometer.example" };
    const server = await startServer(["--no-worker"], { data: temporaryFolder(), env });
    const read = async (headers: Record<string, string>) =>
      (await server.raw("/api/v1/repos", headers)).status;
    for (const host of ["localhost:3000", "127.0.0.1", "[::1]:80"]) expect(await read({ host })).toBe(200);
    for (const host of [
      "other.example",
      "localhost.other.example",
      "127.0.0.1.other.example",
      "idiometer.example",
    ]) {
      expect(await read({ host }), host).toBe(403);
    }
    expect(await read({ "x-forwarded-for": "192.0.2.1" })).toBe(403);

    const body = JSON.stringify({ url: sampleRepo("a").dir });
    const write = (origin: string) =>
      statusOf(server, "/api/v1/repos", { method: "POST", body, headers: { origin } });
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"])
      expect(await write(origin)).toBe(403);
    expect(await write(server.url)).toBe(201);
  });
});

it.each([
  [[], 401],
  [["--public-read-only"], 200],
])(
  "shared, with %j, it answers to its public name, and to a service's only for probes",
  async (args, status) => {
    const env = { ...PASSWORDS, IDIOMETER_URL: "https://idiometer.example" };
    const server = await startServer(["--no-worker", ...args], { data: temporaryFolder(), env });
    const read = (path: string, ...hosts: string[]) =>
      Promise.all(hosts.map(async (host) => (await server.raw(path, { host })).status));
    const hosts = ["Idiometer.example", "192.0.2.1:3000", "other.example", "idiometer:3000"];
    expect(await read("/sign-in", ...hosts)).toEqual([200, 200, 403, 403]);
    expect(await read("/healthz", ...hosts)).toEqual([200, 200, 200, 200]);
    expect(await read("/metrics", "idiometer:3000", "idiometer.tools.svc")).toEqual([status, status]);
    expect(await read("/metrics", "other.example")).toEqual([status === 200 ? 403 : 401]);
    expect((await server.fetch("/healthz")).headers.get("keep-alive")).toBe("timeout=620");
    await server.stop();
  },
);
