// Two admins: one has had Settings open since before the other's change. The policy's case is in policy.test.ts.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { seriousFaults } from "@/test/support/axe";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";
import { startStandIn } from "@/test/worker/forge/stand-in";
import { callCli } from "@/test/support/call-cli";

describe.skipIf(lacksChromium())("a stale tab", () => {
  let store, server, browser, page;
  beforeAll(async () => {
    store = await temporaryStore();
    server = await startServer(["--no-worker"], store);
    browser = await launchBrowser();
    page = await browser.newPage();
    page.setDefaultTimeout(30_000);
    // A hidden tab does not refresh itself.
    await page.addInitScript("Object.defineProperty(document, 'hidden', { value: true })");
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  const open = () => page.goto(`${server.url}/settings`, { waitUntil: "networkidle" });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const refused = (within, text = "changed by someone else") =>
    within.getByRole("alert").getByText(text).waitFor();
  const dialog = () => page.getByRole("dialog");
  async function other(method, path, body?) {
    const headers = { Origin: server.url };
    const response = await server.fetch(`/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    expect(response.ok, text).toBe(true);
    return text && JSON.parse(text);
  }

  test("touches no later repository of the same name", async () => {
    await other("POST", "/repos", { url: createGitRepo("api").dir });
    await open();
    await other("DELETE", "/repos/api");
    await other("POST", "/repos", { url: createGitRepo("api").dir });
    await press("Edit: api");
    await dialog().getByLabel("Public badge").check();
    await press("Save");
    await refused(dialog());
    await press("Cancel");
    await press("Remove: api");
    await press("Remove repository");
    await refused(dialog());
    await press("Cancel");
    await press("Pause: api");
    await refused(page.locator("#repositories"));
    expect(await store.db.repository.findMany()).toMatchObject([{ paused: false, publicBadge: false }]);
  });

  test("lifts no limit of a connection, and brings back none that was disconnected", async () => {
    const forge = await startStandIn("github");
    forge.repositories = [{ id: 1, path: "acme/shop" }];
    const url = forge.organisation;
    const card = page.locator("#connections");
    await open();
    await callCli(["connect", url, "--exclude", "x"], store);
    await card.getByLabel("Organisation or group").fill(url);
    await card.getByLabel("Exclude").fill("y");
    await press("Connect");
    await refused(card, "is connected already");

    await press("Reload the page");
    await page.getByRole("button", { name: `Edit: ${url}` }).waitFor();
    await page.waitForLoadState("networkidle");
    await other("PATCH", "/settings/connections/1", { visibleTo: ["group:payments"] });
    await press(`Edit: ${url}`);
    await dialog().getByLabel("Who sees").fill("*");
    await press("Save");
    await refused(dialog());
    await dialog().getByLabel("Who sees").fill("");
    await dialog().getByLabel("Include").fill("s*");
    await press("Save");
    await card.getByText("1 repository is still visible to everyone").waitFor();
    expect(await seriousFaults(page)).toEqual([]);
    expect(await other("GET", "/settings/connections")).toMatchObject([
      { include: ["s*"], exclude: ["x"], visibleTo: ["group:payments"] },
    ]);

    await other("PATCH", "/settings/connections/1", { visibleTo: ["group:all"] });
    await press("Limit it to group:payments");
    await refused(card);
    await open();
    await press("Limit it to group:all");
    await card.getByText("all visible to group:all").waitFor();

    await other("DELETE", "/settings/connections/1");
    await press(`Refresh now: ${url}`);
    await refused(card, "no such connection");
    expect(await store.db.connection.count()).toBe(0);
  });

  test("drops no subscription's groups", async () => {
    const email = "ann@example.com";
    const form = page.getByRole("form", { name: "Subscribe to the digest" });
    const groups = async () => (await other("GET", "/subscriptions"))[0].groups;
    async function subscribe(typed) {
      await form.getByLabel("Email address").fill(email);
      await form.getByLabel("groups").fill(typed);
      await press("Subscribe");
    }
    await open();
    await other("POST", "/subscriptions", { email, groups: ["theirs"] });
    await subscribe("mine");
    await refused(form);
    await subscribe("");
    await page.getByText("as seen by theirs").waitFor();
    await other("POST", "/subscriptions", { email, groups: ["newer"] });
    await subscribe("mine");
    await refused(form);
    expect(await groups()).toEqual(["newer"]);
    await open();
    await subscribe("mine");
    await expect.poll(groups).toEqual(["mine"]);
  });

  test("revokes no later token of the same name, with a button that fits a phone", async () => {
    const name = "grafana-production-eu-west";
    await other("POST", "/tokens", { name, groups: ["payments-platform"] });
    await page.setViewportSize({ width: 340, height: 700 });
    await open();
    for (const table of await page.locator("#tokens, #digest").getByRole("group").all())
      expect(await table.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await other("DELETE", `/tokens/${name}`);
    await other("POST", "/tokens", { name });
    await press(`Revoke: ${name}`);
    await press("Revoke token");
    await refused(dialog());
    await open();
    await press(`Revoke: ${name}`);
    await press("Revoke token");
    await page.getByText("There are no tokens yet").waitFor();
  });
});
