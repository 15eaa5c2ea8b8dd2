import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { startServer } from "@/test/support/server";
import { sampleStore } from "@/test/app/api/sample-store";

let store, server;
beforeAll(async () => {
  store = await sampleStore();
  server = await startServer(["--no-worker"], store);
});
afterAll(() => server?.stop());

test.each([
  ["/rules/mixedcaps", 404, "Did you mean"],
  ["/rules/mixed-caps?from=soon", 400, "&quot;from&quot;"],
  ["/rules/mixed-caps?metric=size", 400, "&quot;metric&quot;"],
  ["/rules/mixed-caps?page=0", 400, "&quot;page&quot;"],
  ["/rules/100%25", 404, "<title>100% · Idiometer</title>"],
  ["/rules?pack=none", 400, "&quot;pack&quot;"],
  ["/rules/gofmt", 200, "No scored repository has this rule on"],
  ["/rules/no-ioutil", 200, "due 31 Mar 2027"],
  ["/rules/banned", 200, "Do without &lt;os&gt;."],
])("%s answers %i and says %j", async (address, status, text) => {
  const response = await server.fetch(address);
  expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)]);
});

test("pages and exports are compressed for a client that takes that, and only then", async () => {
  for (const address of ["/rules", "/api/v1/findings/export?format=csv"]) {
    const [packed, brotli, plain] = await Promise.all(
      ["gzip", "br", "identity"].map((coding) =>
        server.fetch(address, { headers: { "Accept-Encoding": coding } }),
      ),
    );
    expect([packed, brotli, plain].map(({ headers }) => headers.get("Content-Encoding"))).toEqual([
      "gzip",
      "br",
      null,
    ]);
    expect(packed.headers.get("Vary")).toContain("Accept-Encoding");
    for (const response of [packed, brotli, plain]) expect(await response.text()).toContain("mixed-caps");
  }
});

test("settings says so when a repository is long overdue and no worker takes it", async () => {
  const warns = async (nextSyncAt) => {
    await store.db.repository.update({ where: { name: "unscored" }, data: { nextSyncAt } });
    return (await (await server.fetch("/settings")).text()).includes("No worker seems to be running");
  };
  expect([await warns(new Date("2100-01-01")), await warns(new Date(0))]).toEqual([false, true]);
});

describe.skipIf(lacksChromium())("/rules in a browser", () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  test("a search leads to a rule's doc and trend, and on to the rule in one repository", async () => {
    const page = await browser.newPage();
    await page.goto(`${server.url}/rules`, { waitUntil: "networkidle" });
    await page.getByRole("searchbox").fill("Several Words");
    await page.keyboard.press("Enter");
    await expect
      .poll(() => page.locator("tbody tr").allTextContents())
      .toEqual([expect.stringContaining("350.0%3 of 61 of 2")]);
    await page.getByRole("link", { name: "mixed-caps" }).click();
    await page.locator(".recharts-area-curve").waitFor();
    expect(await page.locator("#doc h3").allTextContents()).toEqual(
      expect.arrayContaining(["Why", "Bad", "Good"]),
    );
    await page.getByRole("link", { name: "30 days" }).click();
    await page.waitForURL(/from=2023-12-25/);
    await page.getByRole("link", { name: "shop" }).click();
    await page.waitForURL(`${server.url}/repos/shop/rules/mixed-caps?from=2023-12-25`);
  });

  test("a link opens its page at the top without a reload, a tab keeps the place, and Ctrl opens a new tab", async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 300 } });
    const state = () => page.evaluate(() => ({ isSame: "marked" in window, isScrolled: scrollY > 0 }));
    await page.goto(`${server.url}/rules?pack=effective-go&sort=id`, { waitUntil: "networkidle" });
    await page.evaluate(() => Object.assign(window, { marked: true }));
    const link = page.getByRole("link", { name: "mixed-caps" });
    const [tab] = await Promise.all([
      page.context().waitForEvent("page"),
      link.click({ modifiers: ["ControlOrMeta"] }),
    ]);
    await tab.waitForURL(/rules\/mixed-caps/);
    expect([page.url(), await state()]).toEqual([
      `${server.url}/rules?pack=effective-go&sort=id`,
      { isSame: true, isScrolled: true },
    ]);

    await link.click();
    await page.locator(".recharts-area-curve").waitFor();
    expect(await state()).toEqual({ isSame: true, isScrolled: false });
    await page.evaluate(() => scrollTo(0, 100));
    await page.getByRole("link", { name: "30 days" }).click();
    await page.locator("a[aria-current]", { hasText: "30 days" }).waitFor();
    expect(await state()).toEqual({ isSame: true, isScrolled: true });
    await page.goBack();
    await page.waitForURL(`${server.url}/rules/mixed-caps`);
  });

  test.each([
    ["light", 1280],
    ["dark", 375],
  ])(
    "in %s at %i pixels, axe finds no serious fault and nothing scrolls sideways",
    async (colorScheme, width) => {
      const page = await browser.newPage({ colorScheme, viewport: { width, height: 800 } });
      for (const address of ["/rules", "/rules/mixed-caps", "/rules/no-ioutil", "/settings"]) {
        await page.goto(server.url + address);
        expect(await seriousFaults(page), address).toEqual([]);
        expect(await page.evaluate("document.documentElement.scrollWidth"), address).toBe(width);
      }
    },
  );
});
