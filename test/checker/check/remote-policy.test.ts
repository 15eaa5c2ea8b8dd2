import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";
import { NAMES_ONLY, OLD, checkJson } from "./support";

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const ANSWER = JSON.stringify({ text: NAMES_ONLY[".idiometer.yaml"] });

/** Runs commands on a repository with two findings, with IDIOMETER_POLICY set and a cache of their own. */
function checker(url: string) {
  const repo = createGitRepo();
  repo.write({ "a.go": OLD });
  const home = temporaryFolder();
  const env = { IDIOMETER_POLICY: url, HOME: home, XDG_CACHE_HOME: home };
  return (command = "check", ...args: string[]) => callCli([command, repo.dir, ...args], { env });
}

test("a dashboard's policy is read with the token", async () => {
  const url = await serve(({ url, headers }, response) => {
    const isRight = url === "/api/v1/policy" && headers.authorization === "Bearer secret";
    response.writeHead(isRight ? 200 : 401).end(JSON.stringify({ text: NAMES_ONLY[".idiometer.yaml"] }));
  });
  const repo = createGitRepo();
  repo.write({ "a.go": OLD });
  const { json } = await checkJson([repo.dir, "--policy", `${url}/`], { env: { IDIOMETER_TOKEN: "secret" } });
  expect(Object.keys(json.rules)).toEqual(["mixed-caps"]);
  await expect(checkJson([repo.dir, "--policy", url])).rejects.toThrow(
    /exited 2.*Put a token in IDIOMETER_TOKEN/,
  );
});

test("a redirect is not followed", async () => {
  const elsewhere = vi.fn();
  const location = await serve(elsewhere);
  const url = await serve((_, response) => response.writeHead(307, { location }).end());
  expect((await checker(url)()).stderr).toContain(`it redirects to ${location}`);
  expect(elsewhere).not.toHaveBeenCalled();
});

test.each<[string, RequestListener]>([
  ["it answers 500", (_, response) => response.writeHead(500).end()],
  ["not a policy", (_, response) => response.end("<html>")],
  ["not a policy", (_, response) => response.end("{}")],
  ["larger than 4 MB", (_, response) => response.end(" ".repeat(5_000_000))],
  ["the connection failed", ({ socket }) => socket.destroy()],
])("a failure exits 2, unless there is a last copy: %s", async (cause, listener) => {
  let isUp = false;
  const run = checker(await serve((...both) => (isUp ? both[1].end(ANSWER) : listener(...both))));
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  isUp = true;
  const { stdout, stderr } = await run();
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^2 findings/m), ""]);
  isUp = false;
  expect(await run()).toEqual({ code: 1, stdout, stderr: expect.stringContaining("Using the copy from") });
  expect(await run("fix")).toMatchObject({ code: 0, stdout: expect.stringContaining("2 findings") });
});

test("the last copy stands in for neither a refused token nor another dashboard", async () => {
  let status = 200;
  const run = checker(await serve((_, response) => response.writeHead(status).end(ANSWER)));
  await run();
  status = 401;
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/IDIOMETER_POLICY: .* 401/) });
  const other = await serve((_, response) => response.writeHead(503).end());
  expect(await run("check", "--policy", other)).toMatchObject({ code: 2 });
});

test("a policy that cannot be read comes with advice to update, only if the dashboard is newer", async () => {
  let release = "100.0.0";
  const url = await serve((_, response) => response.end(JSON.stringify({ text: "later: on\n", release })));
  const run = checker(url);
  const { code, stderr } = await run();
  expect([code, stderr]).toEqual([2, expect.stringMatching(/later.*\n.*runs 100.0.0.*npm install/)]);
  expect(stderr).toContain(`${url}/checker.tgz`);
  release = "0.1.0";
  expect((await run()).stderr).not.toContain("npm install");
});

test("a command that needs the policy's file says so", async () => {
  const { code, stderr } = await callCli(["preview", await serve(vi.fn())]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("only check and fix can use")]);
});
