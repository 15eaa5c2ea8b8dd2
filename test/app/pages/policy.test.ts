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

  test("Enter after a whole value starts a new line", async () => {
    await type("golangci: ");
    await editor().pressSequentially("o");
    await page.getByRole("option", { name: "on", exact: true }).waitFor();
    await editor().pressSequentially("n");
    await page.getByRole("listbox").waitFor({ state: "detached" });
    await editor().press("Enter");
    expect(await page.locator(".cm-line").allTextContents()).toEqual(["golangci: on", ""]);
  });

  test("a draft is still there after Back and Forward", async () => {
    await press("Discard the draft");
    await page.getByRole("link", { name: "Settings", exact: true }).click();
    await page.getByRole("heading", { name: "API tokens" }).waitFor();
    await page.goBack();
    await type("# kept\n");
    await page.goForward();
    await page.getByRole("heading", { name: "API tokens" }).waitFor();
    await page.goBack();
    expect(await editor().textContent()).toBe("# kept");
  });

  test("an ended session offers the sign-in, and a failed preview warns before a save", async () => {
    await page.route(/previews$/, (route) => route.fulfill({ status: 401 }), { times: 1 });
    await press("Preview");
    await page.getByRole("link", { name: "Sign in again" }).waitFor();
    await page.route(/previews\/./, (route) =>
      route.fulfill({
        json: { id: route.request().url().split("/").at(-1), state: "failed", error: "No.", preview: null },
      }),
    );
    await press("Preview");
    await page.getByRole("button", { name: "Save anyway" }).waitFor();
    await page.unrouteAll();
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

  test("another admin's save is shown and merged rather than overwritten, and can be undone", async () => {
    const padding = "# long\n".repeat(60);
    const theirs = `${DRAFT}exclude: [theirs/]\n`;
    expect((await post("/versions", { text: theirs, basedOn: 1 })).status).toBe(201);
    await type(padding + DRAFT);
    await press("Save");
    const shown = page.getByRole("alert").getByText("+ exclude: [theirs/]");
    await shown.waitFor();
    await expect.poll(async () => (await shown.boundingBox()).y).toBeLessThan(page.viewportSize().height);
    expect((await read("/policy")).text).toBe(theirs);
    await press("Merge these changes into my draft");
    await press("Save");
    await page.getByText("Saved as version 3").waitFor();
    expect((await read("/policy")).text).toBe(padding + theirs);

    await page.getByText("Version 3", { exact: true }).click();
    await press("Undo this in the draft");
    await press("Save");
    await page.getByText("Saved as version 4").waitFor();
    expect((await read("/policy")).text).toBe(theirs);
  });

  test("a save whose answer was lost is no conflict", async () => {
    await page.route(/versions$/, async (route) => (await route.fetch(), route.abort()), { times: 1 });
    await type(DRAFT);
    await press("Save");
    await page.getByText("The server did not answer").waitFor();
    await press("Save");
    await page.getByText("Saved as version 5").waitFor();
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
      followOwnConfig: [],
      version: null,
      release: expect.stringMatching(/^\d+\.\d+\.\d+/),
    });
    expect((await post("/versions", { text: DRAFT, basedOn: 5 })).status).toBe(409);
    const other = await (await post("/check", { text: "\ngolangci: other.yml" })).json();
    expect(other.mistakes).toMatchObject([{ line: 2 }]);
    await page.goto(`${server.url}/policy`);
    await page.getByRole("button", { name: "Copy the text" }).waitFor();
    expect(await page.getByRole("button", { name: "Save" }).count()).toBe(0);
  });
});
