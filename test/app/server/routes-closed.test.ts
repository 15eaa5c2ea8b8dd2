import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { ACCESS_HEADER } from "@/app/_server/access";
import { createApiToken } from "@/prisma/store/sign-in/api-tokens";
import { callCli } from "@/test/support/call-cli";
import { PROJECT_ROOT } from "@/test/support/cli";
import { type Store, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { type Server, startServer } from "@/test/support/server";
import { routesOnDisk } from "./routes";
import { PASSWORDS, sessionOf, statusOf } from "./sign-in";

const NAME = "confidential";
const WRITES = ["POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
const OPEN_TO_READ = ["/healthz", "/sign-in"];
const UNSUBSCRIBE = `/unsubscribe/${NAME}`;

const ROUTES = routesOnDisk(() => NAME);
const GUARDED = [...ROUTES.filter((route) => route !== UNSUBSCRIBE), "/a-route-added-later"];
const PRIVATE = GUARDED.filter((route) => !OPEN_TO_READ.includes(route));
const isForAdmins = (route: string) => /settings|tokens|subscriptions/.test(route);

let store: Store;
let server: Server;

beforeAll(async () => {
  store = await temporaryStore();
  const repo = createGitRepo(NAME);
  repo.commit({ "a.go": "package a\n\nvar bad_name = 1\n" });
  await callCli(["add", repo.dir, "--team", NAME], store);
  await callCli(["sync"], store);
  server = await startServer(["--no-worker"], { ...store, env: PASSWORDS });
});

/** The requests that were not answered with `status`. */
async function exceptions(
  target: Server,
  routes: string[],
  methods: string[],
  headers: object,
  status: number,
) {
  const found: string[] = [];
  for (const route of routes) {
    for (const method of methods) {
      const answer = await statusOf(target, route, { method, headers: { ...headers } });
      if (answer !== status) found.push(`${method} ${route}: ${answer}`);
    }
  }
  return found;
}

it("finds every route that Next built, and the app has no Server Action", () => {
  const read = (name: string) =>
    JSON.parse(readFileSync(path.join(PROJECT_ROOT, ".next/server", name), "utf8"));
  const built = Object.keys(read("app-paths-manifest.json")).filter(
    (route) => !/^\/(_|icon\.svg)/.test(route),
  );
  expect(ROUTES).toHaveLength(built.length);
  expect(ROUTES).toEqual(
    expect.arrayContaining(["/", `/repos/${NAME}`, "/api/v1/repos", "/metrics", UNSUBSCRIBE]),
  );
  expect(read("server-reference-manifest.json")).toMatchObject({
    node: expect.toSatisfy((ids) => Object.keys(ids).length === 0),
  });
});

describe("someone who has not signed in", () => {
  const forged = encodeURIComponent(JSON.stringify({ isAdmin: true, signInMethods: [], user: "x" }));

  it.each([
    ["a script", {}],
    ["Next's router", { RSC: "1" }],
    ["a made-up cookie", { cookie: "idiometer-session=made-up" }],
    ["a made-up token", { authorization: "Bearer made-up" }],
    ["the gate's own header", { [ACCESS_HEADER]: forged }],
  ])("can read and change nothing, with %s", async (_kind, headers) => {
    expect(await exceptions(server, PRIVATE, ["GET", "HEAD"], headers, 401)).toEqual([]);
    expect(await exceptions(server, GUARDED, WRITES, headers, 401)).toEqual([]);
  });

  it("is sent to sign in, in a browser", async () => {
    expect(await exceptions(server, PRIVATE, ["GET"], { accept: "text/html" }, 303)).toEqual([]);
  });

  it("reaches health, sign-in and unsubscribe, which name no repository", async () => {
    for (const route of [...OPEN_TO_READ, "/unsubscribe/unknown", "/icon.svg", "/_next/static/absent.js"]) {
      const response = await server.fetch(route);
      expect([200, 404], route).toContain(response.status);
      expect(await response.text(), route).not.toContain(NAME);
    }
    const fromMail = { method: "POST", headers: { origin: "https://mail.example" } };
    expect([401, 403]).not.toContain(await statusOf(server, "/unsubscribe/unknown", fromMail));
  });

  it.each([
    "/healthz/../api/v1/repos",
    "/unsubscribe/%2e%2e/api/v1/repos",
    "/_next/static/../../api/v1/repos",
    "/_next/static/..%2f..%2fapi/v1/repos",
    "/_next/static/..\\..\\api/v1/repos",
    "/_next/image?url=/api/v1/repos&w=64&q=75",
    "//healthz/api/v1/repos",
    "/api/v1/repos?/healthz",
    "/%",
  ])("gets nowhere by way of an open path: %s", async (route) => {
    const { status, body } = await server.raw(route);
    expect([400, 401, 404]).toContain(status);
    expect(body).not.toContain(NAME);
  });

  it("sees a badge only while it is public", async () => {
    for (const publicBadge of [true, false]) {
      await store.db.repository.updateMany({ data: { publicBadge } });
      expect(await statusOf(server, `/badge/${NAME}.svg`)).toBe(publicBadge ? 200 : 401);
    }
  });
});

async function expectReadOnly(target: Server, headers: Record<string, string>) {
  expect(await exceptions(target, GUARDED, WRITES, headers, 403)).toEqual([]);
  const forAdmins = [...ROUTES.filter(isForAdmins), "/%73ettings", "/api/v1/%74okens", "/settings.rsc"];
  expect(await exceptions(target, forAdmins, ["GET"], headers, 403)).toEqual([]);
  for (const route of ROUTES.filter((route) => !isForAdmins(route))) {
    expect([401, 403, 500], route).not.toContain(await statusOf(target, route, { headers }));
  }
}

it("a viewer reads all but the settings, and changes nothing", async () => {
  await expectReadOnly(server, await sessionOf(server, PASSWORDS.IDIOMETER_VIEWER_PASSWORD));
  await expectReadOnly(server, {
    authorization: `Bearer ${await createApiToken(store.db, "reader", "viewer")}`,
  });
});

it("so does anyone, on a public dashboard", async () => {
  await expectReadOnly(await startServer(["--no-worker", "--public-read-only"], store), {});
});

describe("an admin", () => {
  it("changes nothing from another site, or through a Server Action", async () => {
    const session = await sessionOf(server, PASSWORDS.IDIOMETER_PASSWORD);
    for (const extra of [
      { origin: "https://other.example" },
      { "sec-fetch-site": "same-site" },
      { "next-action": "0" },
    ]) {
      expect(await exceptions(server, GUARDED, ["POST", "DELETE"], { ...session, ...extra }, 403)).toEqual(
        [],
      );
    }
  });

  it("adds https and ssh URLs on the listed hosts, and no local path", async () => {
    const shared = await startServer(["--no-worker"], {
      ...store,
      env: { ...PASSWORDS, IDIOMETER_GIT_HOSTS: "git.example" },
    });
    const headers = await sessionOf(shared, PASSWORDS.IDIOMETER_PASSWORD);
    const send = (method: string, route: string, url: string) =>
      statusOf(shared, route, { method, headers, body: JSON.stringify({ url }) });
    for (const url of [createGitRepo().dir, "http://git.example/a", "https://other.example/a"]) {
      expect(await send("POST", "/api/v1/repos", url), url).toBe(400);
      expect(await send("PATCH", `/api/v1/repos/${NAME}`, url), url).toBe(400);
    }
    expect(await send("POST", "/api/v1/repos", "https://git.example/a")).toBe(201);
    expect(await send("POST", "/api/v1/repos", "git@git.example:b")).toBe(201);
  });
});
