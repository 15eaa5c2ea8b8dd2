import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PROJECT_ROOT } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";
import { startStandIn } from "@/test/worker/forge/stand-in";
import { contractClient } from "./contract";
import { sampleStore } from "./sample-store";

let store, server, client, operations, previewId;
beforeAll(async () => {
  store = await sampleStore();
  // With no file ruling, a policy can be saved.
  await store.db.policyFile.deleteMany();
  server = await startServer(["--no-worker"], { ...store, env: { ...store.env, IDIOMETER_POLICY: "" } });
  client = await contractClient(server);
  operations = Object.entries(client.document.paths).flatMap(([template, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      template,
      method: method.toUpperCase(),
      ...operation,
    })),
  );
});
afterAll(() => server?.stop());

const reads = () => operations.filter(({ method }) => method === "GET");

function addressOf(template, name = "shop") {
  const segments = { name, rule: "mixed-caps", sha: store.shop.shas[2], team: "checkout", id: previewId };
  return template.replace(/\{(\w+)\}/g, (_, segment) => segments[segment]);
}

test("it is valid OpenAPI 3.1, with an id for each operation", async () => {
  expect(await new Validator().validate(structuredClone(client.document))).toEqual({ valid: true });
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test("it lists every route on disk, with each of its methods", () => {
  const app = path.join(PROJECT_ROOT, "app");
  const onDisk = readdirSync(app, { recursive: true, encoding: "utf8" })
    .filter((file) => /^(api\/v1|badge|metrics|healthz)\/(.+\/)?route\.ts$/.test(file))
    .flatMap((file) => {
      const route = `/${path.dirname(file)}`.replace("[file]", "[name].svg").replace(/\[(\w+)\]/g, "{$1}");
      const exported = readFileSync(path.join(app, file), "utf8").matchAll(/^export .*?\b([A-Z]{3,})\b/gm);
      return [...exported].map(([, method]) => `${method} ${route}`);
    });
  expect(operations.map(({ method, template }) => `${method} ${template}`).sort()).toEqual(onDisk.sort());
});

test("docs/api.md names every route", () => {
  const manual = readFileSync(path.join(PROJECT_ROOT, "docs/api.md"), "utf8");
  const written = (template) =>
    template.replace("/api/v1", "").replace(/\{(\w+)\}/g, (_, name) => name.toUpperCase());
  expect(
    operations.map(({ template }) => written(template)).filter((route) => !manual.includes(`${route}\``)),
  ).toEqual([]);
});

test("every operation succeeds with the answer that it describes", async () => {
  const { call, get, succeeded } = client;
  await call("POST", "/api/v1/tokens", { name: "script" });
  await call("POST", "/api/v1/subscriptions", { email: "reader@example.com" });
  const draft = { text: "packs: [effective-go]\n" };
  await call("POST", "/api/v1/settings/policy/check", draft);
  await call("POST", "/api/v1/settings/policy/versions", { ...draft, basedOn: 0 });
  previewId = (await call("POST", "/api/v1/settings/policy/previews", draft)).body.id;
  await call("DELETE", `/api/v1/settings/policy/previews/${previewId}`);
  const forge = await startStandIn("github");
  const connection = { url: forge.organisation, kind: "github" };
  await call("POST", "/api/v1/settings/connections", connection);
  for (const { template } of reads()) {
    const body = await get(addressOf(template) + (template.includes("teams") ? "?week=2024-W01" : ""));
    // An empty list would match any schema.
    expect(body, template).not.toEqual([]);
  }
  const [subscription] = await get("/api/v1/subscriptions");
  await call("DELETE", `/api/v1/subscriptions/${subscription.id}`);
  await call("DELETE", "/api/v1/tokens/script");
  await call("PATCH", "/api/v1/settings/connections/1", { exclude: ["x"], expected: { exclude: [] } });
  await call("DELETE", "/api/v1/settings/connections/1");
  await call("POST", "/api/v1/repos", { url: createGitRepo("brief").dir });
  await call("PATCH", "/api/v1/repos/brief", { publicBadge: true });
  await call("POST", "/api/v1/repos/brief/sync");
  await call("DELETE", "/api/v1/repos/brief");
  expect(operations.map(({ operationId }) => operationId).filter((id) => !succeeded.has(id))).toEqual([]);
});

test("every parameter is read: each of its choices is taken, and nonsense is refused", async () => {
  for (const { template, parameters = [] } of reads()) {
    for (const { name, schema } of parameters.filter((parameter) => parameter.in === "query")) {
      const address = `${addressOf(template)}?${name}=`;
      for (const choice of schema.enum ?? []) await client.get(address + choice);
      // Any text is a fair search, so these are shown to be read by being given twice.
      const nonsense = ["q", "file", "package"].includes(name) ? `a&${name}=b` : "nonsense";
      expect([400, 404], address).toContain((await client.call("GET", address + nonsense)).status);
    }
  }
});

test("a repository with no history yet answers every read, and an unknown one none", async () => {
  for (const { template } of reads().filter(({ template }) => template.includes("{name}"))) {
    const statusOf = async (name) => (await client.call("GET", addressOf(template, name))).status;
    expect(await statusOf("unscored"), template).toBe(template.includes("{sha}") ? 404 : 200);
    expect(await statusOf("unknown"), template).toBe(404);
  }
});

test("while the database fails, health is 503 and other routes give nothing away", async () => {
  await store.db.$executeRaw`ALTER TABLE "Repository" RENAME TO "Hidden"`;
  expect((await client.call("GET", "/healthz")).status).toBe(503);
  const response = await server.fetch("/api/v1/repos");
  expect([response.status, await response.json()]).toEqual([
    500,
    { error: "The request failed. The server's log has the cause." },
  ]);
  await store.db.$executeRaw`ALTER TABLE "Hidden" RENAME TO "Repository"`;
  expect(await client.get("/healthz")).toEqual({ status: "ok" });
});
