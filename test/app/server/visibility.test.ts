import { createHmac } from "node:crypto";
import { beforeAll, expect, it } from "vitest";
import { identityFromClaims } from "@/app/_server/oidc-roles";
import type { OidcSettings } from "@/app/_server/settings";
import { createSession, findSession } from "@/prisma/store/sign-in/sessions";
import { visibleRepositories } from "@/reports/model/tracked";
import { createOrganisation, createShop, goFile, inWeek, POLICY } from "@/test/reports/teams/support";
import { callCli } from "@/test/support/call-cli";
import { startChat } from "@/test/support/chat";
import { createGitRepo } from "@/test/support/git-repo";
import { type Server, startServer } from "@/test/support/server";
import { startSmtp } from "@/test/support/smtp";
import { routesOnDisk } from "./routes";
import { PASSWORDS, sessionOf, statusOf } from "./sign-in";

/** In the limited repository's name, team, rule, paths, commits and code, and nowhere else. */
const MARK = "zanzibar";
const SECRET = "a-webhook-secret";
const ORG_POLICY = `${POLICY}targets:
  - { repo: ${MARK}, findings: 0, due: 2026-12-31 }
  - { team: ${MARK}-team, findings: 0, due: 2026-12-31 }
  - { findings: 0, due: 2026-12-31 }
`;

let org, server: Server, outsider, member, admin, requests: string[];

async function succeed(args: string[], env = {}) {
  const { code, stdout, stderr } = await callCli(args, { ...org, env: { ...org.env, ...env } });
  expect(code, stderr).toBe(0);
  return stdout.trim();
}
const tokenFor = async (...args: string[]) => ({
  authorization: `Bearer ${await succeed(["token", "create", ...args])}`,
});

beforeAll(async () => {
  org = await createOrganisation(undefined, ORG_POLICY);
  const [shop, hidden] = [createShop(), createGitRepo(MARK)];
  const files = {
    ".idiometer.yaml": `custom:\n  - { id: ${MARK}-rule, summary: No ${MARK}., avoid: { use: context.TODO } }\n`,
    ".golangci.yml": `linters:\n  enable: [revive]\nissues:\n  exclude-dirs: [${MARK}]\n`,
    CODEOWNERS: `/${MARK}/ @acme/${MARK}-team\n/pay/ @acme/payments\n`,
    "pay/pay.go": goFile(MARK, { bad: 7, ignored: 1 }),
  };
  hidden.commit(files, { date: inWeek(1), message: MARK });
  const sha = hidden.commit(
    { [`${MARK}/a.go`]: goFile(MARK, { bad: 3, todo: 2 }) },
    { date: inWeek(10), message: MARK },
  );
  // It is also the newest, so it must not set the range of anyone else's charts.
  hidden.commit({ "pay/more.go": goFile("more", { bad: 1 }) }, { date: inWeek(20), message: MARK });
  await succeed(["add", shop.repo.dir]);
  await succeed([
    "add",
    hidden.dir,
    "--visible-to",
    "group:core",
    "--visible-to",
    "Ann@Example.com, @audit.example",
  ]);
  // The policy's targets are shown to a viewer from whom nothing is hidden, so one limit outlasts the test.
  await succeed(["add", createGitRepo("empty").dir, "--visible-to", "group:nobody"]);
  await succeed(["sync"]);
  await org.db.repository.updateMany({ data: { publicBadge: true } });
  [outsider, member] = [
    await tokenFor("outsider", "--group", "other"),
    await tokenFor("member", "--group", "core"),
  ];
  const env = { ...org.env, ...PASSWORDS, IDIOMETER_WEBHOOK_SECRET: SECRET };
  server = await startServer(["--no-worker"], { ...org, env });
  admin = await sessionOf(server, PASSWORDS.IDIOMETER_PASSWORD);

  const routesFor = (name: string, rule: string, team: string, commit: string, path: string) =>
    routesOnDisk((segment) => ({ rule, team, sha: commit, path })[segment] ?? name);
  const open = routesFor("shop", "read-all", "payments", shop.slip, "pay");
  const whole = open.filter(
    (route) => !route.includes("shop") && !/settings|tokens|subscriptions|sign-in|openapi/.test(route),
  );
  requests = [
    ...new Set([
      ...open,
      ...routesFor(MARK, `${MARK}-rule`, `${MARK}-team`, sha, MARK),
      // One letter off, which asks for a suggestion.
      ...routesFor("zanzibax", "zanzibax-rule", "zanzibax-team", sha, "zanzibax"),
      ...whole.flatMap((route) => [`${route}?week=2026-W10`, `${route}?repo=${MARK}`]),
      `/?compare=${MARK}`,
      `/rules/read-all?compare=${MARK}`,
      `/?compare=repo:${MARK}&compare=rule:${MARK}-rule`,
      "/series?q=zanzi",
      "/findings?q=zanzi",
      "/api/v1/report?week=2026-W10&format=csv",
    ]),
  ];
}, 120_000);

/** Each answer, without scripts and what the clock changes. */
async function walk(headers: Record<string, string>) {
  const answers: Record<string, string> = {};
  for (const request of requests) {
    const response = await server.fetch(request, { headers });
    const body = await response.text();
    if (headers === outsider && !request.includes(MARK)) expect(body, request).not.toContain(MARK);
    answers[request] = `${response.status} ${body}`
      .replace(/<script[^]*?<\/script>|<head>[^]*?<\/head>/g, "")
      .replace(/just now|\d+ \w+ ago|"now":\d+/g, "");
  }
  return answers;
}

it("shows a limited repository to admins and to those whom it names", async () => {
  const viewer = await sessionOf(server, PASSWORDS.IDIOMETER_VIEWER_PASSWORD);
  for (const route of [
    `/repos/${MARK}`,
    `/api/v1/repos/${MARK}`,
    `/badge/${MARK}.svg`,
    `/rules/${MARK}-rule`,
  ]) {
    const statuses = [];
    for (const headers of [admin, member, outsider, viewer, {}])
      statuses.push(await statusOf(server, route, { headers }));
    expect(statuses, route).toEqual([200, 200, 404, 404, 401]);
  }

  const oidc = { issuer: new URL("https://id.example"), groupsClaim: "groups", admins: [], viewers: ["*"] };
  const people = [
    [{ groups: ["core"] }, true],
    [{ email: "ANN@example.com", email_verified: true }, true],
    [{ email: "bob@audit.example", email_verified: true }, true],
    [{ email: "ann@example.com", groups: ["Core"] }, false],
  ] as const;
  for (const [index, [claims, isShown]] of people.entries()) {
    const identity = identityFromClaims({ sub: "1", ...claims }, oidc as unknown as OidcSettings)!;
    await createSession(org.db, `${index}`, identity);
    const visible = await visibleRepositories(org.db, (await findSession(org.db, `${index}`))!);
    expect(visible, JSON.stringify(claims)).toHaveLength(isShown ? 2 : 1);
  }
});

it("takes limits and groups through the API, and refuses bad ones by name", async () => {
  async function send(method: string, route: string, body: object) {
    const response = await server.fetch(`/api/v1${route}`, {
      method,
      headers: admin,
      body: JSON.stringify(body),
    });
    return { status: response.status, ...(await response.json()) };
  }
  for (const visibleTo of [["payments"], [], [" "]])
    expect(await send("PATCH", "/repos/shop", { visibleTo })).toMatchObject({
      status: 400,
      parameter: "visibleTo",
    });
  expect(await send("PATCH", "/repos/shop", { visibleTo: ["*"] })).toMatchObject({ visibleTo: ["*"] });
  expect(await statusOf(server, "/api/v1/repos/shop", { headers: outsider })).toBe(200);
  expect(await statusOf(server, "/badge/shop.svg")).toBe(401);
  await send("PATCH", "/repos/shop", { visibleTo: null, expected: { visibleTo: ["*"] } });
  expect(await statusOf(server, "/badge/shop.svg")).toBe(200);

  const { token } = await send("POST", "/tokens", { name: "both", groups: ["a, group:core"] });
  expect(
    await statusOf(server, `/api/v1/repos/${MARK}`, { headers: { authorization: `Bearer ${token}` } }),
  ).toBe(200);
  expect(await send("POST", "/tokens", { name: "x", role: "admin", groups: ["a"] })).toMatchObject({
    status: 400,
  });
  const wish = { email: "a@example.org", repo: MARK };
  expect(await send("POST", "/subscriptions", wish)).toMatchObject({ status: 400, parameter: "groups" });
  expect(await send("POST", "/subscriptions", { ...wish, groups: ["core"] })).toMatchObject({
    groups: ["core"],
  });
  await succeed(["unsubscribe", wish.email]);
});

it("names it in no webhook's answer", async () => {
  const { id, url } = await org.db.repository.findUniqueOrThrow({ where: { name: MARK } });
  const clone_url = `https://git.example/acme/${MARK}`;
  await org.db.repository.update({ where: { id }, data: { url: clone_url, nextSyncAt: new Date(4e12) } });
  const body = JSON.stringify({ ref: "refs/heads/main", repository: { clone_url } });
  const signature = `sha256=${createHmac("sha256", SECRET).update(body).digest("hex")}`;
  const headers = { "x-github-event": "push", "x-hub-signature-256": signature };
  expect(await (await server.fetch("/webhooks/github", { method: "POST", headers, body })).json()).toEqual({
    queued: [],
  });
  const { nextSyncAt } = await org.db.repository.update({ where: { id }, data: { url } });
  expect(nextSyncAt.getTime()).toBeLessThanOrEqual(Date.now());
});

it("puts it only in the digests of subscriptions that may see it", async () => {
  const [smtp, chat] = [await startSmtp(), await startChat()];
  const env = { ...chat.env, SMTP_URL: smtp.url };
  // Those who see it come first, so that their reports are at hand when the others' are written.
  const subscribers = [["ann@example.com"], ["bob@example.com", "--group", "core"], ["cy@example.com"]];
  for (const args of [
    ...subscribers,
    ["channel:json", "--group", "core"],
    ["channel:slack"],
    ["channel:teams"],
  ])
    await succeed(["subscribe", ...args], env);
  await succeed(["digest", "--send", "--week", "2026-W10"], env);
  const texts = [
    ...smtp.received.map(({ html, text }) => html + text),
    ...chat.received.map(({ body }) => body),
  ];
  expect(texts.map((text) => text.includes(MARK))).toEqual([true, true, false, true, false, false]);
  const { verdict } = await (
    await server.fetch("/api/v1/report?week=2026-W10", { headers: outsider })
  ).json();
  expect(texts.map((text) => text.includes(verdict))).toEqual([false, false, true, false, true, true]);
});

it("answers everyone else on every route just as if it had never been added", async () => {
  // A member's requests fill whatever caches there are, and show that the mark can be found.
  const shown = Object.entries(await walk(member)).filter(
    ([route, body]) => !route.includes(MARK) && body.includes(MARK),
  );
  expect(shown.map(([route]) => route)).toEqual(
    expect.arrayContaining(["/", "/metrics", "/rules", "/repos/zanzibax"]),
  );
  const limited = await walk(outsider);
  expect(Object.keys(limited).filter((route) => limited[route]!.startsWith("5"))).toEqual([]);
  await succeed(["remove", MARK]);
  for (const [route, answer] of Object.entries(await walk(outsider)))
    expect.soft(limited[route], route).toBe(answer);
}, 300_000);
