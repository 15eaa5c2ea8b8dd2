import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { pino } from "pino";
import { onTestFinished, vi } from "vitest";
import type { Exchange } from "@/app/_server/exchange";
import { GITEA, GITHUB, GITLAB } from "@/app/_server/webhook-events";
import { receiveWebhook } from "@/app/_server/webhooks";
import { runSchedule } from "@/worker/schedule/schedule";
import { withSyncContext } from "@/worker/sync/context";
import type { Store } from "@/test/support/database";

export const SECRET = "shared-with-the-forge";

/** Serves on loopback until the test ends. */
export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A worker and the webhooks' routes in this process, until the test ends. Gives the routes' address. */
export async function startHere({ db, data, env }: Store) {
  for (const [name, value] of Object.entries({ ...env, IDIOMETER_DATA: data })) vi.stubEnv(name, value);
  const [log, stop] = [pino({ level: process.env.TEST_LOG ?? "silent" }), new AbortController()];
  const pace = { syncsMs: 200, jobsMs: 50, sweepMs: 200 };
  const working = withSyncContext((context) => runSchedule({ ...context, log, signal: stop.signal }, pace));
  onTestFinished(async () => {
    stop.abort();
    await working;
    vi.unstubAllEnvs();
  });
  const settings = { webhookSecret: SECRET, signingTokens: [] };
  const hosts = { "/github": GITHUB, "/gitlab": GITLAB, "/gitea": GITEA };
  return listen((request, response) =>
    receiveWebhook(hosts[request.url!], {
      db,
      log,
      request,
      response,
      settings,
    } as unknown as Exchange).catch((error) => response.writeHead(error.status ?? 500).end(error.message)),
  );
}

/** Each repository's name, with a mark if it is paused. */
export async function tracked({ db }: Store) {
  return (await db.repository.findMany())
    .map(({ name, paused }) => (paused ? `${name} (paused)` : name))
    .sort();
}

export const openChecks = ({ db }: Store) =>
  db.job.count({ where: { kind: "pull-request", state: { in: ["waiting", "running"] } } });
