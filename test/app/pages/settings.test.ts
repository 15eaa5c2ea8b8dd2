import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";

describe.skipIf(lacksChromium())("/settings in a browser, with a worker", () => {
  let store, server, browser, page;
  const titles = new Set();
  beforeAll(async () => {
    store = await temporaryStore();
    server = await startServer([], store);
    browser = await launchBrowser();
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.exposeFunction("noteTitle", (title) => titles.add(title));
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  async function open(query = "") {
    await page.goto(`${server.url}/settings${query}`, { waitUntil: "networkidle" });
    await page.evaluate(
      "new MutationObserver(() => noteTitle(document.title)).observe(document, { subtree: true, childList: true })",
    );
  }
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const row = (name) => page.getByRole("listitem", { name, exact: true });
  const addForm = () => page.getByRole("form", { name: "Add a repository" });
  const stored = (name) => store.db.repository.findUnique({ where: { name } });
  const commitsOf = async (name) => (await (await server.fetch(`/api/v1/repos/${name}`)).json()).commits;

  /** Adds a repository of one commit through the form, and waits until the page shows it synced. */
  async function add(name) {
    const repo = createGitRepo(name);
    repo.commit({ "a.go": "package a\n" });
    await open();
    await addForm().getByLabel("Repository").fill(repo.dir);
    await press("Add repository");
    await row(name).getByText("just now").waitFor();
    return repo;
  }

  test("a mistake is shown at its field, and what was typed stays", async () => {
    await open();
    await addForm().getByLabel("Repository").fill(createGitRepo().dir);
    await addForm().getByLabel("Sync every").fill("often");
    await press("Add repository");
    expect(await addForm().getByRole("alert").textContent()).toContain('"often" needs a number and a unit');
    expect(await addForm().locator("[aria-invalid=true]").inputValue()).toBe("often");
    expect(await stored("sample")).toBeNull();
  });

  test("a repository is added, shows its syncs and its size, and syncs again on request", async () => {
    const repo = await add("first");
    expect(await row("first").textContent()).toMatch(/Next syncin 1\d minutesDisk\d+ kB/);
    repo.commit({ "b.go": "package a\n" });
    await press("Sync now: first");
    await expect.poll(() => commitsOf("first")).toBe(2);
  });

  test("it is paused, found by that, and resumed", async () => {
    await add("resting");
    await press("Pause: resting");
    await row("resting").getByText("Paused").waitFor();
    expect(await page.getByRole("button", { name: "Sync now: resting" }).isDisabled()).toBe(true);
    await open("?show=paused");
    expect(await page.locator("#repositories li").count()).toBe(1);
    await press("Resume: resting");
    await page.getByText("No repository matches").waitFor();
    expect((await stored("resting")).paused).toBe(false);
  });

  test("an edit is saved, names stay text, and a sync that then fails says why", async () => {
    await add("edited");
    await press("Edit: edited");
    const dialog = page.getByRole("dialog", { name: "Edit edited" });
    await dialog.getByLabel("Name").fill("no spaces");
    await press("Save");
    await dialog.getByRole("alert").waitFor();
    expect(await seriousFaults(page)).toEqual([]);

    await dialog.getByLabel("Name").fill("renamed");
    await dialog.getByLabel("Team").fill("<b>core</b>");
    await dialog.getByLabel("Branch").fill("absent");
    await dialog.getByLabel("Public badge").check();
    await dialog.getByLabel("Visible to", { exact: true }).fill("group:core, Ann@example.com");
    await press("Save");
    await row("renamed")
      .getByText(/failed\..*absent/)
      .waitFor();
    expect(await row("renamed").textContent()).toContain("<b>core</b>");
    expect(await stored("renamed")).toMatchObject({
      branch: "absent",
      publicBadge: true,
      visibleTo: '["group:core","ann@example.com"]',
    });
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      expect(await seriousFaults(page)).toEqual([]);
    }
    await press("Pause: renamed");
    await row("renamed").getByText("not tried again while it is paused").waitFor();
  });

  test("an edit undoes no other admin's change, and keeps the focus", async () => {
    await add("shared");
    await editRepository(store.db, "shared", { publicBadge: true });
    await open();
    await press("Edit: shared");
    const dialog = page.getByRole("dialog");
    await editRepository(store.db, "shared", { publicBadge: false, team: "theirs" });
    await dialog.getByLabel("Team").fill("mine");
    await press("Save");
    await dialog.getByText("changed by someone else").waitFor();

    await dialog.getByLabel("Team").fill("");
    await dialog.getByLabel("Name").fill("a-shared");
    await dialog.getByLabel("golangci-lint").check();
    await press("Save");
    await row("a-shared").getByText("golangci-lint", { exact: true }).waitFor();
    expect(await stored("a-shared")).toMatchObject({ publicBadge: false, team: "theirs", golangci: true });
    await expect.poll(() => page.locator(":focus").getAttribute("aria-label")).toBe("Edit: a-shared");
  });

  test.each([
    ["breaks off", (route) => route.abort()],
    ["gets a proxy's error", (route) => route.fulfill({ status: 502, body: "Bad gateway" })],
  ])("a refresh that %s loses neither the page nor a new token", async (fault, answer) => {
    await open();
    await page.route(/_rsc=/, answer);
    const name = fault.split(" ")[0];
    await page.getByLabel("Token name").fill(name);
    await press("Create token");
    await page.getByText("The server does not answer").waitFor();
    const token = await page.getByLabel("The new token").inputValue();
    await page.unrouteAll();
    await page.getByRole("button", { name: `Revoke: ${name}` }).waitFor();
    expect(await page.getByLabel("The new token").inputValue()).toBe(token);
    expect(await page.getByText("The server does not answer").count()).toBe(0);
  });

  test("a new token outlasts a failed refresh after a connection has finished refreshing", async () => {
    const where = { url: "https://git.invalid/acme" };
    const later = new Date("2100-01-01");
    const { id } = await store.db.connection.create({
      data: { ...where, kind: "gitea", forgeUrl: "https://git.invalid", nextLookAt: later },
    });
    // Never due, so that nothing is asked of that host.
    await store.db.job.create({ data: { kind: "connection", key: String(id), payload: "{}", runAt: later } });
    await page.goto(`${server.url}/settings`);
    await page.getByText("refreshing now").waitFor();
    await store.db.connection.delete({ where });
    await page.getByText("refreshing now").waitFor({ state: "detached" });
    await page.route(/_rsc=/, (route) => route.abort());
    await page.getByLabel("Token name").fill("kept");
    await press("Create token");
    await page.getByText("The server does not answer").waitFor();
    await page.unrouteAll();
    await page.getByRole("button", { name: "Revoke: kept" }).waitFor();
    expect(await page.getByLabel("The new token").count()).toBe(1);
  });

  test("a repository's page follows its golangci-lint setting with no reload", async () => {
    const repo = await add("linted");
    repo.commit({ ".golangci.yml": 'version: "2"\n' });
    await press("Sync now: linted");
    await expect.poll(async () => (await stored("linted")).golangciStatus).not.toBeNull();
    await page.goto(`${server.url}/repos/linted`, { waitUntil: "networkidle" });
    for (let round = 0; round < 2; round++) {
      await press("Follow this config");
      await page.getByText("It follows its .golangci.yml").waitFor();
      await press("Stop following it");
      await page.getByText("Its .golangci.yml is not followed").waitFor();
    }
    await open();
    titles.clear();
  });

  test("removing asks first, and Escape gives the focus back", async () => {
    await add("doomed");
    await press("Remove: doomed");
    await page.getByRole("dialog").press("Escape");
    await expect.poll(() => page.locator(":focus").getAttribute("aria-label")).toBe("Remove: doomed");
    expect(await stored("doomed")).not.toBeNull();
    await press("Remove: doomed");
    await press("Remove repository");
    await row("doomed").waitFor({ state: "detached" });
    expect(await stored("doomed")).toBeNull();
    expect(await page.locator(":focus").getAttribute("id")).toBe("repositories");
  });

  test("the tab keeps its title through every refresh", async () => {
    await add("titled");
    expect([...titles]).toEqual(["Settings · Idiometer"]);
  });
});
