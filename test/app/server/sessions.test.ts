import { beforeAll, expect, it } from "vitest";
import { MAX_ATTEMPTS } from "@/prisma/store/sign-in/sessions";
import { callCli } from "@/test/support/call-cli";
import { describeOnBothDatabases, type Store, temporaryStore } from "@/test/support/database";
import { type Server, startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";
import { PASSWORDS, postPassword, sessionOf, statusOf } from "./sign-in";

const PASSWORD = PASSWORDS.IDIOMETER_PASSWORD;
const behindProxy = (addresses: string) => ({ "x-forwarded-for": addresses });

describeOnBothDatabases("two servers that share a database", (dialect) => {
  let store: Store;
  let one: Server;
  let two: Server;

  const start = (settings = {}) =>
    startServer(["--no-worker"], {
      data: dialect === "sqlite" ? store.data : temporaryFolder(),
      env: { ...store.env, ...PASSWORDS, IDIOMETER_PROXY_HOPS: "1", ...settings },
    });
  const reads = (server: Server, headers: Record<string, string>) =>
    statusOf(server, "/api/v1/repos", { headers });

  beforeAll(async () => {
    store = await temporaryStore(dialect);
    [one, two] = await Promise.all([start(), start()]);
    return () => Promise.all([one.stop(), two.stop()]);
  });

  it("share a session, until sign-out on either", async () => {
    const headers = await sessionOf(one, PASSWORD);
    expect(await reads(two, headers)).toBe(200);
    expect(JSON.stringify(await store.db.session.findMany())).not.toContain(headers.cookie.split("=")[1]);
    await two.fetch("/auth/sign-out", { method: "POST", headers });
    expect(await reads(one, headers)).toBe(401);
  });

  it("end a session when it expires, or when the password changes", async () => {
    const headers = await sessionOf(one, PASSWORD);
    const changed = await start({ IDIOMETER_PASSWORD: "another-password" });
    expect([await reads(one, headers), await reads(changed, headers)]).toEqual([200, 401]);
    await changed.stop();
    await store.db.session.updateMany({ data: { expiresAt: new Date(Date.now() - 1000) } });
    expect(await reads(one, headers)).toBe(401);
  });

  it("count an address's wrong passwords together, for a while", async () => {
    const attempt = async (index: number, password: string, address = "2001:db8::") => {
      // Neither an entry that the client made up nor another address in its /64 starts a new count.
      const headers = behindProxy(`192.0.2.${index}, ${address}${index + 1}`);
      return (await postPassword(index % 2 ? one : two, password, headers)).status;
    };
    for (let index = 0; index < MAX_ATTEMPTS; index++) expect(await attempt(index, "wrong")).toBe(401);
    expect(await attempt(0, PASSWORD)).toBe(429);
    expect(await attempt(0, PASSWORD, "2001:db8:1::")).toBe(303);
    await store.db.signInAttempt.updateMany({ data: { at: new Date(Date.now() - 16 * 60_000) } });
    expect(await attempt(0, PASSWORD)).toBe(303);
  });

  it("judge no more passwords when they come all at once", async () => {
    const headers = behindProxy("192.0.2.200");
    const answers = await Promise.all(
      Array.from({ length: 3 * MAX_ATTEMPTS }, (_, index) =>
        postPassword(index % 2 ? one : two, "wrong", headers),
      ),
    );
    const refused = answers.filter(({ status }) => status === 429);
    expect(refused.length).toBeGreaterThanOrEqual(2 * MAX_ATTEMPTS);
  });

  it("take an API token from the command line, until it is revoked", async () => {
    const token = (await callCli(["token", "create", "deploy", "--admin"], store)).stdout.trim();
    const headers = { authorization: `Bearer ${token}` };
    expect(await statusOf(two, "/api/v1/tokens", { headers })).toBe(200);
    expect(JSON.stringify(await store.db.apiToken.findMany())).not.toContain(token);
    expect((await callCli(["token", "list"], store)).stdout).toMatch(/deploy +admin +\d{4}-\S+ +\d{4}-/);
    expect(await callCli(["token", "create", "deploy"], store)).toMatchObject({ code: 2, stdout: "" });

    expect((await callCli(["token", "revoke", "deploy"], store)).code).toBe(0);
    expect(await reads(one, headers)).toBe(401);
    expect((await callCli(["token", "revoke", "deploy"], store)).code).toBe(2);
  });

  it("return after sign-in to a path of their own, and never to another site", async () => {
    const landing = async (next: string) =>
      (await postPassword(one, PASSWORD, {}, next)).headers.get("location");
    expect(await landing("/teams?week=2026-W10")).toBe("/teams?week=2026-W10");
    for (const next of [
      "//other.example",
      "/\\other.example",
      "https://other.example",
      "/\t/other.example",
    ]) {
      expect(await landing(next)).toBe("/");
    }
  });
});

it("keeps the cookie from scripts, and to HTTPS where the dashboard is", async () => {
  const env = { ...PASSWORDS, IDIOMETER_URL: "https://idiometer.example" };
  const server = await startServer(["--no-worker"], { data: temporaryFolder(), env });
  const cookie = (await postPassword(server, PASSWORD)).headers.get("set-cookie");
  expect(cookie).toMatch(/^__Host-idiometer-session=.*; HttpOnly; Secure; SameSite=Lax$/);
  expect((await postPassword(server, "x".repeat(20_000))).status).toBe(413);
  expect((await server.stop()).stderr).not.toContain(PASSWORD);
});
