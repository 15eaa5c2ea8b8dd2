import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { fetchPolicy } from "@/checker/check/remote-policy";
import { createGitRepo } from "@/test/support/git-repo";
import { NAMES_ONLY, OLD, checkJson } from "./support";

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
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
  await expect(fetchPolicy(url)).rejects.toThrow(`it redirects to ${location}`);
  expect(elsewhere).not.toHaveBeenCalled();
});

test.each<[string, RequestListener]>([
  ["it answers 500", (_, response) => response.writeHead(500).end()],
  ["no policy", (_, response) => response.end("<html>")],
  ["no policy", (_, response) => response.end("{}")],
  ["larger than 4 MB", (_, response) => response.end(" ".repeat(5_000_000))],
  ["closed", ({ socket }) => socket.destroy()],
])("a failure exits 2: %s", async (cause, listener) => {
  await expect(fetchPolicy(await serve(listener))).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(cause),
  });
});
