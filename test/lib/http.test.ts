import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createProxy } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { setImmediate } from "node:timers/promises";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { sendRequest } from "@/lib/http";
import { makeCertificate } from "@/test/support/proxies";
import { listen } from "@/test/worker/forge/support";
import { ChatPoster } from "@/worker/digest/chat";

afterEach(() => void vi.unstubAllEnvs());

const get = (url: string, timeoutMs = 30_000, signal?: AbortSignal) =>
  sendRequest(new URL(url), { timeoutMs, signal });

test("requests and chat go through git's proxy, except to the hosts in NO_PROXY", async () => {
  const direct = await listen((_, response) => response.end("direct"));
  const proxied: unknown[] = [];
  const proxy = await listen((request, response) => void (proxied.push(request.url), response.end("proxy")));
  vi.stubEnv("no_proxy", "");
  vi.stubEnv("http_proxy", new URL(proxy).host);
  expect((await get(`${direct}/api`)).text).toBe("proxy");
  await new ChatPoster(Date.now).send(
    { name: "go", kind: "teams", url: new URL(`${direct}/chat`) },
    "1",
    "{}",
  );
  expect(proxied).toEqual([`${direct}/api`, `${direct}/chat`]);
  vi.stubEnv("no_proxy", "127.0.0.1");
  expect((await get(direct)).text).toBe("direct");
});

test("https asks https_proxy for a tunnel, and a refusal names the proxy", async () => {
  const { host } = new URL(await listen((_, response) => response.end()));
  const tunnels: unknown[] = [];
  const proxy = createProxy().listen(0, "127.0.0.1");
  proxy.on("connect", ({ url }, socket) => (tunnels.push(url), socket.end("HTTP/1.1 403 Forbidden\r\n\r\n")));
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close());
  vi.stubEnv("no_proxy", "");
  vi.stubEnv("https_proxy", `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`);
  await expect(get(`https://${host}`)).rejects.toThrow("the proxy refused");
  expect(tunnels).toEqual([host]);
});

test("a private authority, and plain http, are each named with what to do", async () => {
  const { cert, key } = makeCertificate();
  const server = createServer({ cert: readFileSync(cert), key: readFileSync(key) }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  await expect(get(`https://127.0.0.1:${(server.address() as AddressInfo).port}`)).rejects.toThrow(
    "NODE_EXTRA_CA_CERTS",
  );
  const plain = await listen((_, response) => response.end());
  await expect(get(plain.replace("http", "https"))).rejects.toThrow("start the URL with http://");
});

test("an answer that never ends times out, and a caller may stop it sooner", async () => {
  const url = await listen((_, response) => void response.write("["));
  const stop = new AbortController();
  await expect(get(url, 50, stop.signal)).rejects.toThrow("did not answer within");
  const stopped = expect(get(url, 30_000, stop.signal)).rejects.toThrow("Replaced.");
  await setImmediate();
  stop.abort(new Error("Replaced."));
  await stopped;
});
