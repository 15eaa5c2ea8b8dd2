import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listSubscriptions } from "@/reports/digest/subscriptions";
import { AWKWARD_SUBJECT, createShopOrganisation } from "@/test/reports/teams/support";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { startServer } from "@/test/support/server";
import { startSmtp } from "@/test/support/smtp";

let shop, server;
beforeAll(async () => {
  shop = await createShopOrganisation();
  server = await startServer(["--no-worker"], shop);
});
afterAll(() => server?.stop());

const sendDigest = (smtp, week) =>
  shop.run(["digest", "--send", "--week", week], { SMTP_URL: smtp.url, IDIOMETER_URL: server.url });

test("the API gives the report that the command prints", async () => {
  const report = await (await server.fetch("/api/v1/teams/payments?week=2026-W10")).json();
  expect(report).toEqual({ ...(await shop.report(10, { team: "payments" })), query: undefined });
  const { teams } = await (await server.fetch("/api/v1/teams?week=2026-W10")).json();
  expect(teams).toEqual((await shop.report(10)).teams);
});

test("with no IDIOMETER_URL, the digest links to the port that is served", async () => {
  expect(await shop.succeed("digest", "--week", "2026-W10")).toContain(`${server.url}/teams?week=2026-W10`);
});

test("the page's download is the HTML file", async () => {
  const response = await server.fetch("/api/v1/report?week=2026-W10&format=html");
  expect(response.headers.get("Content-Disposition")).toContain("report-2026-W10.html");
  expect(await response.text()).toMatch(/got worse[^]*<svg/);
});

test.each([
  ["/teams/paymnets", 404, "payments"],
  ["/teams?week=2025-W53", 400, "2025-W53"],
  ["/digest?week=soon", 400, "soon"],
  ["/digest?repo=nowhere", 404, "nowhere"],
  ["/api/v1/teams/payments?week=10", 400, '"parameter":"week"'],
  ["/unsubscribe/no-such-token", 404, "not known"],
  ["/teams/%40acme%2Fpayments?week=2026-W10", 200, "payments got worse"],
  ["/teams?period=2999", 200, "has no report yet: this year has not begun"],
  ["/teams/unowned?week=2026-W10", 200, "Unowned code had a quiet week"],
])("%s answers %d", async (path, status, words) => {
  const response = await server.fetch(path);
  expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(words)]);
});

test("behind a password, opening the unsubscribe link changes nothing, and one click ends it", async () => {
  const closed = await startServer(["--no-worker"], {
    ...shop,
    env: { IDIOMETER_PASSWORD: "a long enough password" },
  });
  try {
    const smtp = await startSmtp();
    for (const email of ["leaves@example.com", "stays@example.com"]) await shop.succeed("subscribe", email);
    await sendDigest(smtp, "2026-W10");
    const link = new URL(smtp.received[0].headers.get("list").unsubscribe.url).pathname;
    const emails = async () => (await listSubscriptions(shop.db)).map(({ email }) => email);
    for (const method of ["GET", "HEAD"]) expect((await closed.fetch(link, { method })).status).toBe(200);
    expect(await emails()).toHaveLength(2);
    const click = { method: "POST", body: new URLSearchParams("List-Unsubscribe=One-Click") };
    for (const headers of [{ Origin: "https://mail.example.org" }, {}]) {
      expect((await closed.fetch(link, { ...click, headers })).status).toBe(200);
    }
    expect(await emails()).toEqual(["stays@example.com"]);
  } finally {
    await closed.stop();
  }
});

describe.skipIf(lacksChromium())("in a browser", () => {
  let browser, page;
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ baseURL: server.url });
    page.setDefaultTimeout(60_000);
  });
  afterAll(() => browser?.close());

  test("a manager goes from the comparison to the commit behind a fall", async () => {
    await page.goto("/teams?week=2026-W11");
    await page.getByRole("link", { name: "Go to the last week with changes" }).click();
    await page.waitForURL(/2026-W10/);
    expect(await seriousFaults(page)).toEqual([]);
    await page.getByRole("table").getByRole("link", { name: "payments" }).click();
    await page.getByText("payments got worse").waitFor();
    await page.locator(".recharts-area-curve").first().waitFor({ state: "attached" });
    expect(await seriousFaults(page)).toEqual([]);
    await page.getByText("Biggest changes").click();
    await page
      .getByRole("link", { name: shop.slip.slice(0, 7) })
      .first()
      .click();
    await page.waitForURL(`**/repos/shop/commits/${shop.slip}?team=payments&rule=read-all&week=2026-W10`);
    expect(await page.getByRole("heading", { level: 1 }).textContent()).toContain(AWKWARD_SUBJECT);
  });

  test("the digest's preview follows the chosen team", async () => {
    await page.goto("/digest?week=2026-W10", { waitUntil: "networkidle" });
    await page.getByLabel("What the digest covers").selectOption({ label: "search" });
    await page.frameLocator("iframe").getByRole("link", { name: "Open the full report" }).waitFor();
    await page.waitForURL(/team=search/);
    await expect
      .poll(() => page.frameLocator("iframe").locator("body").innerText())
      .toContain("search improved: 2 findings fixed");
  });

  test("settings subscribes, refuses a bad address, shows a failed delivery, and unsubscribes", async () => {
    await shop.db.subscriber.deleteMany();
    await page.goto("/settings", { waitUntil: "networkidle" });
    const card = page.locator("#digest");
    const subscribe = async (email) => {
      await card.getByLabel("Email address").fill(email);
      await card.getByRole("button", { name: "Subscribe", exact: true }).click();
    };
    await subscribe("boss");
    await card.getByText('"boss" is not an email address').waitFor();
    await card.getByLabel("What the digest covers").selectOption({ label: "payments" });
    await subscribe("boss@example.com");
    await card.getByRole("cell", { name: "the team payments", exact: true }).waitFor();

    await shop.db.subscription.updateMany({ data: { team: "billing" } });
    await page.reload();
    await card.getByText("the team billing, which no longer exists").first().waitFor();

    const smtp = await startSmtp();
    smtp.refusals.set("boss@example.com", 451);
    await sendDigest(smtp, "2026-W11");
    await page.reload({ waitUntil: "networkidle" });
    expect(await card.getByRole("alert").innerText()).toMatch(
      /2026-W11 to boss@example.com failed[^]*451[^]*tries again/,
    );
    await card.getByRole("button", { name: "Unsubscribe boss@example.com" }).click();
    await card.getByText("Nobody is subscribed.").waitFor();
    expect(await card.getByRole("alert").count()).toBe(0);
  });
});
