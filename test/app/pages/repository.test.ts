import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { chartsLink } from "@/reports/model/links";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { type Store, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { type Server, startServer } from "@/test/support/server";
import { createShop, HOSTILE_PACKAGE, HOSTILE_SUBJECT, run } from "@/test/support/shop";

const DOTS = ".trend-chart .recharts-area-dot";

describe.skipIf(lacksChromium())("the dashboard in a browser", () => {
  const { dir, shas } = createShop();
  const faults: string[] = [];
  let browser: Browser;
  let server: Server;

  beforeAll(async () => {
    const store: Store = await temporaryStore();
    await run(store, "add", dir);
    await run(store, "sync");
    await store.db.repository.updateMany({ data: { url: "https://github.com/example/shop" } });
    [browser, server] = await Promise.all([launchBrowser(), startServer(["--no-worker"], store)]);
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });

  async function open(address: string, options: BrowserContextOptions = {}, url = server.url) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(String(error)));
    await page.goto(url + address, { waitUntil: "networkidle" });
    return page;
  }

  const chartTitle = (page: Page, title: string) =>
    page.locator("#trend").getByRole("heading", { name: title, exact: true }).waitFor();
  const line = (page: Page) => page.locator(".trend-chart .recharts-area-curve").first().getAttribute("d");

  /** Points at the chart's nth drawn point, and waits for the tooltip to name its commit. */
  async function pointAt(page: Page, index: number, sha: string) {
    await page.locator(DOTS).nth(index).scrollIntoViewIfNeeded();
    const { x, y } = (await page.locator(DOTS).nth(index).boundingBox())!;
    // A little below it, since the highest point is on the edge of the plot.
    await page.mouse.move(x + 2, y + 10, { steps: 4 });
    await page.locator(".trend-chart").getByText(sha.slice(0, 7)).waitFor();
  }

  it("adds a repository, shows it fill, draws it, and switches to a rule and a package", async () => {
    const store = await temporaryStore();
    const page = await open("/", {}, (await startServer(["--no-worker"], store)).url);
    const add = async (url: string) => {
      await page.getByLabel("Repository URL").fill(url);
      await page.getByRole("button", { name: "Add repository" }).click();
    };
    await add(`${dir}-mistyped`);
    await page.getByRole("status").getByText("shop-mistyped").waitFor();
    await add(dir);
    await page.getByRole("progressbar", { name: "Waiting for a worker" }).waitFor();
    await run(store, "sync");
    // The page is not reloaded: it follows the sync by itself.
    await page
      .getByRole("row", { name: /shop.*9 commits/ })
      .locator(".sparkline")
      .waitFor();

    await page
      .getByRole("table", { name: "Repositories", exact: true })
      .getByRole("link", { name: "shop" })
      .click();
    await chartTitle(page, "Whole repository");
    const whole = await line(page);
    expect(whole).toMatch(/^M[\d.,]+(L[\d.,]+){7,}$/);
    await page
      .getByRole("table", { name: "Rules" })
      .getByRole("link", { name: "mixed-caps", exact: true })
      .click();
    await chartTitle(page, "mixed-caps");
    await expect.poll(() => line(page)).not.toBe(whole);
    await page
      .getByRole("table", { name: "Packages" })
      .getByRole("link", { name: "(root)", exact: true })
      .click();
    await chartTitle(page, "mixed-caps in (root)");
    await page.goBack();
    await chartTitle(page, "mixed-caps");
    await page.getByRole("combobox", { name: "Add a rule or package" }).fill("cart");
    await page.getByRole("option", { name: "cart Package" }).waitFor();
    await page.keyboard.press("Enter");
    await page.locator(".trend-chart .recharts-area").nth(1).waitFor();
    await page.getByRole("link", { name: "90 days" }).click();
    await page.waitForURL(/rules\/mixed-caps\?range=90d&compare=package%3Acart$/);
    await page.getByRole("table", { name: "Packages" }).getByRole("link", { name: "(root)" }).click();
    await chartTitle(page, "mixed-caps in (root)");
    await page.getByRole("link", { name: "Remove mixed-caps in cart" }).click();
    await page.waitForURL(/packages\?rule=mixed-caps&subpackages=no&range=90d$/);
  });

  it("walks from the overview to a source line through a click on the chart", async () => {
    const page = await open("/");
    await page
      .getByRole("table", { name: "Repositories", exact: true })
      .getByRole("link", { name: "shop" })
      .click();
    await page.locator(".release-tags").getByText("v1.0.0").waitFor();
    await pointAt(page, 3, shas.dip);
    await page.mouse.down();
    await page.mouse.up();
    await page.waitForURL(`**/commits/${shas.dip.slice(0, 12)}?from=2018-09-11`);

    expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe(HOSTILE_SUBJECT);
    const finding = page.locator(".finding", { has: page.locator("mark", { hasText: "add_item" }) });
    expect(await finding.locator("mark").textContent()).toBe(
      'func add_item() { println("</script><b>8") }\n',
    );
    expect(await finding.locator("mark .keyword").textContent()).toBe("func");
    expect(await finding.getByRole("link", { name: "cart/cart.go:5" }).getAttribute("href")).toBe(
      `https://github.com/example/shop/blob/${shas.dip}/cart/cart.go#L5`,
    );
    expect(await page.locator("main img, main script").count()).toBe(0);
  });

  it("opens a commit by a tap, and by the keyboard", async () => {
    const phone = await open("/repos/shop", {
      hasTouch: true,
      isMobile: true,
      viewport: { width: 390, height: 1600 },
    });
    const { x, y } = (await phone.locator(DOTS).nth(3).boundingBox())!;
    await phone.touchscreen.tap(x + 2, y + 2);
    await phone.waitForURL(`**/commits/${shas.dip.slice(0, 12)}?range=1y`);

    const page = await open("/repos/shop");
    await page.locator(".trend-chart").getByRole("application").focus();
    for (const sha of [shas.clean, shas.store, shas.dip]) {
      await page.keyboard.press("ArrowRight");
      await page.locator(".trend-chart").getByText(sha.slice(0, 7)).waitFor();
    }
    await page.keyboard.press("Enter");
    await page.waitForURL(`**/commits/${shas.dip.slice(0, 12)}?range=1y`);
  });

  it("unfolds what is measured of a golangci-lint config", async () => {
    const store = await temporaryStore();
    const repo = createGitRepo();
    repo.commit({
      "a.go": "package a\n",
      ".golangci.yml": 'version: "2"\nlinters: { default: none, enable: [misspell] }\n',
    });
    await run(store, "add", repo.dir);
    await run(store, "sync");
    const page = await open("/repos/sample", {}, (await startServer(["--no-worker"], store)).url);
    await page.getByText("1 linter: 1 not measured").click();
    await page.locator("#golangci li").getByText("misspell", { exact: true }).waitFor();
  });

  it("zooms by a drag, and by dates", async () => {
    const page = await open("/repos/shop");
    await pointAt(page, 3, shas.dip);
    await page.mouse.down();
    await pointAt(page, 5, shas.fix);
    await page.mouse.up();
    await page.waitForURL(`**/repos/shop?from=${shas.dip.slice(0, 12)}&to=${shas.fix.slice(0, 12)}`);
    await page.getByText("Each step is one commit").waitFor();
    await expect.poll(() => page.locator(DOTS).count()).toBe(4);

    await page.getByText("Dates", { exact: true }).click();
    await page.keyboard.press("Escape");
    expect(await page.getByLabel("from", { exact: true }).isVisible()).toBe(false);
    await page.keyboard.press("Enter");
    await page.getByLabel("from", { exact: true }).fill("2019-07-01");
    await page.getByRole("button", { name: "Show" }).click();
    await page.getByText("The last day is before the first.").waitFor();
    await page.getByLabel("from", { exact: true }).fill("2019-05-01");
    await page.getByRole("button", { name: "Show" }).click();
    await page.getByText("1 May 2019 – 10 Jun 2019").waitFor();
    await page.getByRole("link", { name: "All time" }).click();
    await page.waitForURL("**/repos/shop?range=all");
    await page.getByText("More charts").click();

    // Five findings came in three weeks.
    await expect
      .poll(async () => (await page.locator(".week-bars").last().getAttribute("d"))?.match(/M/g)?.length)
      .toBe(3);
    await page.locator("section", { hasText: "Introduced and fixed" }).getByRole("application").click();
    await page.waitForURL(/\?from=2019-0[45]-\d\d&to=2019-0[45]-\d\d$/);
  });

  it("filters findings and copies them as a checklist", async () => {
    const page = await open("/repos/shop/findings", { permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByRole("searchbox").fill(".go");
    await page.keyboard.press("Enter");
    await page.waitForURL(/q=\.go/);
    expect(await page.evaluate(() => document.activeElement?.getAttribute("name"))).toBe("q");
    await page.getByLabel("Rule", { exact: true }).selectOption("exported-doc");
    await page.getByRole("heading", { name: "1 open finding" }).waitFor();
    await page.getByRole("link", { name: "Copy as Markdown checklist" }).click();
    await page.getByText("Copied").waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^- \[ \] \[cart\/cart\.go:10\].*Checkout.*\n$/,
    );
  });

  it("switches lists, and lets dates replace a day in “As of”", async () => {
    const page = await open("/repos/shop/findings?asOf=2019-04-10");
    await page.getByRole("heading", { name: "4 open findings" }).waitFor();
    await page.getByText("Dates", { exact: true }).click();
    await page.getByLabel("to", { exact: true }).fill("2019-06-10");
    await page.getByLabel("Dates").getByRole("button", { name: "Show" }).click();
    await page.getByRole("heading", { name: "3 open findings" }).waitFor();
    await page.getByLabel("Which findings").selectOption("In the period: fixed");
    await page.getByRole("heading", { name: "1 finding fixed" }).waitFor();
    await page.getByLabel("Which findings").selectOption("Open");
    await page.getByRole("heading", { name: "3 open findings" }).waitFor();
  });

  it.each([
    ["light", 1280],
    ["dark", 360],
  ] as const)(
    "has no serious fault for axe and no sideways scroll: %s, %d wide",
    async (colorScheme, width) => {
      const page = await open("/", { colorScheme, viewport: { width, height: 900 } });
      const pages = [
        "",
        "/rules/mixed-caps?compare=package:cart",
        "/findings",
        "/commits",
        "/report?period=2019-Q2",
        `/commits/${shas.dip}`,
      ];
      for (const address of [
        "/",
        ...pages.map((each) => `/repos/shop${each}`),
        chartsLink(ask({ repo: "shop", package: HOSTILE_PACKAGE })),
        "/findings",
        "/teams/Unowned?period=2019",
        "/teams?period=2019",
        "/repos/shap",
      ]) {
        const response = await page.goto(server.url + address, { waitUntil: "networkidle" });
        expect(response?.status(), address).toBe(address === "/repos/shap" ? 404 : 200);
        expect(await seriousFaults(page), address).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), address).toBe(width);
        const tabs = page.getByRole("navigation", { name: "Main" });
        expect(await tabs.evaluate((nav) => nav.scrollWidth - nav.clientWidth)).toBe(0);
      }
    },
  );
});
