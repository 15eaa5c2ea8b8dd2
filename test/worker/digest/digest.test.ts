import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { addRepository, editRepository } from "@/prisma/store/repositories/repositories";
import { normalAddress } from "@/reports/digest/address";
import { subscribe } from "@/app/_server/subscribe";
import { listSubscriptions } from "@/reports/digest/subscriptions";
import {
  AWKWARD_SUBJECT,
  createOrganisation,
  createShopOrganisation,
  goFile,
  inWeek,
} from "@/test/reports/teams/support";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { startSmtp } from "@/test/support/smtp";

let shop;
beforeAll(async () => void (shop = await createShopOrganisation()));
beforeEach(() => shop.db.subscriber.deleteMany());

const send = (SMTP_URL, env = {}, week = "2026-W10") =>
  callCli(["digest", "--week", week, "--send"], { ...shop, env: { ...shop.env, SMTP_URL, ...env } });
const join = (email, scope = {}) => subscribe(shop.db, email, scope);

test.each([false, true])(
  "one message covers all of an address's subscriptions (smtps: %s)",
  async (secure) => {
    const smtp = await startSmtp({ secure });
    await shop.succeed("subscribe", "Boss@Example.com", "--team", "payments");
    await join("boss@example.com", { team: "@acme/payments" });
    await join("boss@example.com", { team: "search" });
    const env = {
      IDIOMETER_URL: "https://code.example.com/",
      IDIOMETER_MAIL_FROM: "Qualité <q@example.com>",
    };
    expect(await send(smtp.url, env)).toMatchObject({
      code: 0,
      stdout: "2026-W10: sent to boss@example.com\n",
    });
    expect((await send(smtp.url, env)).stdout).toContain("already sent");

    expect(smtp.received).toMatchObject([{ to: ["boss@example.com"], isEncrypted: true }]);
    const [{ subject, from, html, text, raw }] = smtp.received;
    expect(subject).toBe("Idiometer 2026-W10: payments got worse, and 1 more report");
    expect(from.value).toEqual([{ name: "Qualité", address: "q@example.com" }]);
    const { verdict } = await shop.report(10, { team: "payments" });
    for (const body of [html, text]) {
      for (const words of [verdict, "Tidy search"]) expect(body).toContain(words);
      expect(body).toContain(`https://code.example.com/repos/shop/commits/${shop.slip}`);
      expect(body).not.toContain("Ann Author");
    }
    expect(text).toContain(AWKWARD_SUBJECT);
    expect(html).toContain("&lt;img src=x");
    expect(html).not.toContain("<img");
    expect(String(raw)).toMatch(
      /^List-Unsubscribe: <https:\/\/code\.example\.com\/unsubscribe\/[\w-]{32}>\r$/m,
    );
    expect(String(raw)).toMatch(/^List-Unsubscribe-Post: List-Unsubscribe=One-Click\r$/m);
  },
);

test("one refused address does not stop the rest", async () => {
  const smtp = await startSmtp();
  for (const name of "abc") await join(`${name}@example.com`);
  smtp.refusals.set("a@example.com", 550);
  expect(await send(smtp.url)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/a@example.com.*No such mailbox/),
  });
  smtp.refusals.clear();
  expect((await send(smtp.url)).code).toBe(0);
  expect(smtp.received.flatMap(({ to }) => to)).toEqual(["b@example.com", "c@example.com", "a@example.com"]);
});

test("a wrong login, a doubtful certificate and a server that is down each exit 1 with the cause", async () => {
  const smtp = await startSmtp();
  await join("a@example.com");
  const failure = (cause) => ({ code: 1, stdout: "", stderr: expect.stringMatching(cause) });
  expect(await send(smtp.url.replace("mailer:", "nobody:"))).toEqual(failure(/Wrong login/));
  expect(await send(smtp.url.replace(/\?.*/, ""))).toEqual(failure(/certificate/));
  await smtp.stop();
  expect(await send(smtp.url)).toEqual(failure(/ECONNREFUSED/));
  expect(smtp.received).toEqual([]);
});

test("nothing is sent after unsubscribing", async () => {
  const smtp = await startSmtp();
  await join("a@example.com");
  await join("a@example.com", { repo: "shop" });
  expect(await shop.succeed("unsubscribe", "A@example.com")).toBe("Unsubscribed a@example.com.\n");
  expect(await send(smtp.url)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("nobody is subscribed"),
  });
});

test("a subscription follows a renamed repository, and says so when its team is gone", async () => {
  const smtp = await startSmtp();
  await editRepository(shop.db, "shop", { team: "core" });
  await join("a@example.com", { team: "core" });
  await join("a@example.com", { repo: "shop" });
  await editRepository(shop.db, "shop", { name: "store", team: "" });
  expect((await listSubscriptions(shop.db))[1].scope).toEqual({ kind: "repository", name: "store" });
  await send(smtp.url);
  await editRepository(shop.db, "store", { name: "shop" });
  expect(smtp.received[0].text).toMatch(/store got worse[^]*the team "core", which no longer exists/);
});

test("a week in which a sync failed is not called quiet", async () => {
  const smtp = await startSmtp();
  await join("a@example.com");
  await shop.db.repository.updateMany({ data: { lastError: "No such host.", lastSyncAt: inWeek(10) } });
  await send(smtp.url, {}, "2026-W11");
  await shop.db.repository.updateMany({ data: { lastError: null, lastSyncAt: new Date() } });
  const [{ subject, text }] = smtp.received;
  expect(subject + text).not.toContain("quiet");
  expect(text).toContain("has incomplete data");
});

test("a preview and a subscription say which limited repositories are left out", async () => {
  await editRepository(shop.db, "shop", { visibleTo: ["group:core"] });
  const note = expect.stringContaining("leaves out 1 limited repository: shop.");
  try {
    expect(await shop.run(["digest", "--week", "2026-W10"])).toMatchObject({ stdout: "", stderr: note });
    expect(await shop.succeed("digest", "--week", "2026-W10", "--group", "core")).toContain("payments");
    expect(await shop.run(["subscribe", "a@example.com"])).toMatchObject({ code: 0, stderr: note });
    expect(await listSubscriptions(shop.db)).toMatchObject([{ leftOut: ["shop"] }]);
    for (const groups of [["core"], undefined])
      expect(await subscribe(shop.db, "a@example.com", {}, groups)).toMatchObject({
        groups: ["core"],
        leftOut: [],
      });
  } finally {
    await shop.db.repository.updateMany({ data: { visibleTo: null } });
  }
});

test("any week can be previewed with no mail server, and a quiet one takes a line", async () => {
  const file = path.join(shop.data, "digest.html");
  await shop.succeed("digest", "--week", "2026-W10", "--out", file);
  expect(readFileSync(file, "utf8")).toMatch(/^<!DOCTYPE html[^]*Who needs help[^]*Biggest changes/);
  const text = await shop.succeed("digest", "--week", "2026-W05", "--team", "search");
  expect(text).toContain("search had a quiet week");
  expect(text).not.toMatch(/Net change|BIGGEST/);
});

test.each([
  [["subscribe", "a@example.com\nBcc: b@example.com"], {}, "is not an email address"],
  [["unsubscribe", "nobody"], {}, '"nobody" is not an email address'],
  [["subscribe", "a@example.com", "--team", "nobody"], {}, 'no team "nobody"'],
  [["digest", "--week", "10"], {}, 'The week "10"'],
  [["digest", "--send"], {}, "SMTP_URL"],
])("%j with %j is refused by name", async (args, env, cause) => {
  const { code, stderr } = await shop.run(args, env);
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test.each([{ IDIOMETER_TIMEZONE: "Berlin" }, { IDIOMETER_CHANNELS: "payments" }])(
  "a worker refuses to start with %j",
  async (env) => {
    const { code, stderr } = await runCli(["worker"], { ...shop, env: { ...shop.env, ...env } });
    expect([code, stderr]).toEqual([2, expect.stringContaining(Object.keys(env)[0])]);
  },
);

test("a malformed mail setting is refused by name, without the password", async () => {
  const { url } = await startSmtp();
  const cases = [
    [url.replace("smtp://", ""), {}, "SMTP_URL must start with smtp://"],
    [url.replace("%23", "#").replace("%40", ""), {}, "SMTP_URL has a malformed host or port"],
    [`${url}&jsonTransport=true`, {}, "SMTP_URL has an option"],
    [url, { IDIOMETER_MAIL_FROM: "me" }, 'IDIOMETER_MAIL_FROM: "me"'],
    [url, { IDIOMETER_URL: "dashboard" }, "IDIOMETER_URL"],
  ];
  for (const [smtpUrl, env, cause] of cases) {
    const { code, stderr } = await send(smtpUrl, env);
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(stderr).not.toContain("%2Fword");
  }
});

test("an address has one spelling, and only one address fits in it", () => {
  expect(normalAddress(" O'Neil+Go@Bücher.Example ")).toBe("o'neil+go@xn--bcher-kva.example");
  const bad = [
    "a@b",
    "a b@x.org",
    "a..b@x.org",
    "a@x..org",
    "a@x.org,b@x.org",
    "A <a@x.org>",
    "@x.org",
    "a@-x.org",
  ];
  expect(bad.filter(normalAddress)).toEqual([]);
});

test("with 40 busy repositories it stays under Gmail's clipping size, and names each of them", async () => {
  const { db, succeed, run } = await createOrganisation();
  const smtp = await startSmtp();
  const names = Array.from({ length: 40 }, (_, index) => `a-service-with-quite-a-long-name-${index + 10}`);
  const repo = createGitRepo();
  repo.commit({ "a.go": goFile("a", { good: 9, badJoin: 9 }), CODEOWNERS: "* oops" }, { date: inWeek(1) });
  const message = "Переписать всё заново ".repeat(50);
  repo.commit({ "a.go": goFile("a", { bad: 9, goodJoin: 8, todo: 3 }) }, { date: inWeek(10), message });
  for (const [index, name] of names.entries()) {
    await addRepository(db, { url: repo.dir, name, team: `team-${index % 8}` });
    for (const scope of [{}, { team: `team-${index % 8}` }, { repo: name }]) {
      await subscribe(db, "boss@example.com", scope);
    }
  }
  await succeed("sync");
  await run(["digest", "--week", "2026-W10", "--send"], { SMTP_URL: smtp.url });
  expect(smtp.received).toHaveLength(1);
  expect(smtp.received[0].raw.length).toBeLessThan(102_000);
  for (const name of names) expect(smtp.received[0].html).toContain(`/repos/${name}/report?week=2026-W10"`);
});
