import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";
import { sync } from "@/test/worker/sync/stores";

const config = (linters: string, paths = "") =>
  `version: "2"\nlinters:\n  default: none\n  enable: [${linters}]\n  exclusions: { paths: [${paths}] }\n`;

describe.skipIf(lacksChromium())("the pages about linters", () => {
  let server, browser, page;
  beforeAll(async () => {
    const store = await temporaryStore();
    const repo = createGitRepo("shop");
    const code = `package a\n\nvar a = "${"x".repeat(150)}"\n\nvar b int //nolint:dupl // <b>why</b>\n`;
    repo.commit({ "a.go": code, ".golangci.yml": config("gosec, lll") });
    repo.commit({ ".golangci.yml": config("lll", "'<img src=x>'") }, { message: "Calm the linter" });
    await addRepository(store.db, { url: repo.dir, team: "red" });
    await sync(store);
    server = await startServer([], store);
    browser = await launchBrowser();
    page = await browser.newPage();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  test("a weakening is listed as text, and its mark on the chart opens its commit", async () => {
    await page.goto(`${server.url}/repos/shop`);
    expect(await page.locator("#config-changes").innerText()).toContain(
      "turned off gosec; excluded <img src=x>",
    );
    await page.locator(".config-marks a").first().locator("circle").first().dispatchEvent("click");
    await page.getByText("It changed .golangci.yml").waitFor();
    expect(await page.locator("h1").innerText()).toBe("Calm the linter");
  });

  test("a count of suppressions opens them as written, and a linter opens its preview", async () => {
    await page.goto(`${server.url}/linters`);
    expect(await seriousFaults(page)).toEqual([]);
    await page.getByRole("row", { name: /^dupl/ }).getByRole("link", { name: "1", exact: true }).click();
    await page.getByText("//nolint:dupl // <b>why</b>").waitFor();
    expect(await seriousFaults(page)).toEqual([]);

    await page.goto(`${server.url}/linters`);
    await page.getByRole("row", { name: /^lll/ }).getByRole("link", { name: "Preview everywhere" }).click();
    const table = page.getByRole("table", { name: "By rule and team" });
    await table.waitFor({ timeout: 90_000 });
    expect(await table.locator("tbody").innerText()).toMatch(/line-length[^]*red\s+0\s+1\s+\+1/);
  }, 120_000);
});
