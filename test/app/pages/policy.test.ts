import { writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { callCli } from "@/test/support/call-cli";
import { temporaryStore } from "@/test/support/database";
import { startServer } from "@/test/support/server";
import { addServices, DRAFT } from "@/test/worker/preview/support";

describe.skipIf(lacksChromium())("/policy in a browser, with a worker", () => {
  let store, repos, server, browser, page;
  beforeAll(async () => {
    store = await temporaryStore();
    repos = await addServices(store.db);
    server = await startServer([], store);
    browser = await launchBrowser();
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto(`${server.url}/policy`);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  const editor = () => page.getByRole("textbox", { name: "The policy" });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const read = async (route) => (await server.fetch(`/api/v1${route}`)).json();
  const post = (route, body) =>
    server.fetch(`/api/v1/settings/policy${route}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { Origin: server.url },
    });
  async function type(text) {
    await editor().press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  }
  const openFindings = async () =>
    (await read("/findings")).filter(({ rule }) => rule === "slices-sort").length;

  test("the editor completes keys, and marks a mistake where it is", async () => {
    await editor().pressSequentially("cust");
    await page.getByRole("option", { name: "custom" }).click();
    expect(await editor().textContent()).toBe("custom: ");
    await type(DRAFT.replace("sort.Strings($S)", "sort.Strings($S"));
    await page.getByRole("list", { name: "Mistakes" }).getByText("Line 5").waitFor();
    expect(await page.locator(".cm-lintRange-error").allTextContents()).toEqual(['"sort.Strings($S"']);
    await press("Save");
    await page.getByText("The save failed").waitFor();
    expect((await read("/policy")).version).toBe(0);
  });

  test("a link asks before it leaves a draft", async () => {
    await type(DRAFT);
    const asked = page.waitForEvent("dialog").then(async (dialog) => (await dialog.dismiss(), dialog.type()));
    await page.getByRole("link", { name: "Teams", exact: true }).click({ noWaitAfter: true });
    expect(await asked).toBe("beforeunload");
    expect(await editor().textContent()).toContain("slices-sort");
  });

  test("a draft goes through preview and save to a finished migration", async () => {
    await type(DRAFT);
    await press("Preview");
    await page.getByRole("heading", { name: "The history it would have" }).waitFor();
    expect(
      await page
        .getByRole("row", { name: /^slices-sort/ })
        .getByRole("cell")
        .allTextContents(),
    ).toContain("+3");
    expect(await seriousFaults(page)).toEqual([]);
    expect(await openFindings()).toBe(0);

    await press("Save");
    await page.getByText("Saved as version 1").waitFor();
    await expect.poll(openFindings).toBe(3);
    const card = await (await server.fetch("/findings")).text();
    expect(card).toContain(`idiometer fix --rules slices-sort --policy ${server.url}`);
    expect(card).toContain("//idiometer:ignore slices-sort REASON");

    for (const [name, repo] of Object.entries(repos)) {
      await callCli(["fix", "--rules", "slices-sort", "--policy", server.url], { cwd: repo.dir });
      repo.commit();
      await server.fetch(`/api/v1/repos/${name}/sync`, { method: "POST", headers: { Origin: server.url } });
    }
    await expect.poll(openFindings).toBe(0);
  });

  test("another admin's save is shown rather than overwritten, and can be undone", async () => {
    const theirs = `${DRAFT}exclude: [theirs/]\n`;
    expect((await post("/versions", { text: theirs, basedOn: 1 })).status).toBe(201);
    await type(`${DRAFT}# mine\n`);
    await press("Save");
    await page.getByRole("alert").getByText("+ exclude: [theirs/]").waitFor();
    expect((await read("/policy")).text).toBe(theirs);

    await press("Discard the draft");
    await page.getByText("Version 2", { exact: true }).click();
    await press("Undo this in the draft");
    await press("Save");
    await page.getByText("Saved as version 3").waitFor();
    expect((await read("/policy")).text).toBe(DRAFT);
  });

  test("a file that only the workers have still rules", async () => {
    await server.stop();
    server = await startServer(["--no-worker"], store);
    const file = path.join(store.data, "policy.yaml");
    writeFileSync(file, "golangci: lint.yml\n");
    writeFileSync(path.join(store.data, "lint.yml"), 'version: "2"\n');
    await callCli(["sync", "web"], { ...store, env: { IDIOMETER_POLICY: file } });
    expect(await read("/policy")).toEqual({
      text: "golangci: lint.yml\n",
      golangci: { file: "lint.yml", text: 'version: "2"\n' },
      version: null,
      release: expect.stringMatching(/^\d+\.\d+\.\d+/),
    });
    expect((await post("/versions", { text: DRAFT, basedOn: 3 })).status).toBe(409);
    const other = await (await post("/check", { text: "\ngolangci: other.yml" })).json();
    expect(other.mistakes).toMatchObject([{ line: 2 }]);
    await page.goto(`${server.url}/policy`);
    await page.getByRole("button", { name: "Copy the text" }).waitFor();
    expect(await page.getByRole("button", { name: "Save" }).count()).toBe(0);
  });
});
