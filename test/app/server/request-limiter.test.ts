import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { createRequestLimiter } from "@/app/_server/request-limiter";

/** A server whose paths under /held answer only when they are let go. */
async function serve(limits) {
  const limitRequest = createRequestLimiter(limits);
  const [arrived, begun, held] = [[], [], []];
  const server = createServer((request, response) => {
    const answer = async () => {
      begun.push(request.url);
      if (request.url.startsWith("/held")) await new Promise((resolve) => held.push(resolve));
      response.end();
    };
    limitRequest(request.url, response, answer).catch(({ status }) => response.writeHead(status).end());
    arrived.push(request.url);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const get = (path) => fetch(`http://127.0.0.1:${server.address().port}${path}`);
  async function send(path) {
    const count = arrived.length;
    const response = get(path);
    response.catch(() => undefined);
    await expect.poll(() => arrived.length).toBe(count + 1);
    return { response };
  }
  return { get, send, begun, held };
}

test("a request that gets no slot in time is told to retry, and the server goes on", async () => {
  const { get, send, held } = await serve({ waitMs: 50, holdMs: 60_000 });
  await send("/held/1");
  await send("/held/2");
  const refused = await get("/other");
  expect([refused.status, refused.headers.get("Retry-After")]).toEqual([503, "5"]);
  held[0]();
  expect((await get("/other")).status).toBe(200);
});

test("a path that was quick goes ahead of one that was slow", async () => {
  const { get, send, begun, held } = await serve({ waitMs: 60_000, holdMs: 60_000 });
  const slow = await send("/held/slow");
  await get("/quick");
  await sleep(1000);
  held.pop()();
  await slow.response;
  for (const path of ["/held/1", "/held/2", "/held/slow", "/quick"]) await send(path);
  held[0]();
  await expect.poll(() => begun.slice(4)).toEqual(["/quick", "/held/slow"]);
});

test("requests that hang do not keep their slots", async () => {
  const { get, send } = await serve({ waitMs: 60_000, holdMs: 20 });
  for (const path of ["/held/1", "/held/2", "/held/3"]) await send(path);
  expect((await get("/other")).status).toBe(200);
});
