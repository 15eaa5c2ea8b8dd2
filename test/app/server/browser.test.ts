import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { SIGN_IN_PROBLEMS } from "@/app/_server/sign-in-problems";
import { lacksChromium, launchBrowser } from "@/test/support/browser";
import { freePort } from "@/test/support/postgres";
import { isMissing } from "@/test/support/programs";
import { NGINX, startTlsProxy } from "@/test/support/proxies";
import { type Server, startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";
import { CLIENT, startProvider } from "./oidc-provider";
import { PASSWORDS, statusOf } from "./sign-in";

describe.skipIf(lacksChromium() || isMissing("nginx", NGINX))(
  "signing in, in a browser, through a TLS proxy",
  () => {
    let url: string;
    let browser: Browser;
    let server: Server;
    let provider: Awaited<ReturnType<typeof startProvider>>;

    beforeAll(async () => {
      const port = await freePort();
      url = `https://127.0.0.1:${port}`;
      provider = await startProvider(`${url}/auth/callback`);
      const env = {
        ...PASSWORDS,
        IDIOMETER_URL: url,
        IDIOMETER_PROXY_HOPS: "1",
        IDIOMETER_OIDC_ISSUER: provider.issuer,
        IDIOMETER_OIDC_CLIENT_ID: CLIENT.id,
        IDIOMETER_OIDC_CLIENT_SECRET: CLIENT.secret,
        IDIOMETER_OIDC_ADMINS: "admin@example.com, group:platform",
        IDIOMETER_OIDC_VIEWERS: "@example.com",
      };
      server = await startServer(["--no-worker"], { data: temporaryFolder(), env });
      const stopProxy = await startTlsProxy(port, server.url);
      browser = await launchBrowser();
      return async () => {
        await browser.close();
        await stopProxy();
        provider.stop();
      };
    });

    async function open(path: string) {
      const page = await browser.newPage({ ignoreHTTPSErrors: true });
      onTestFinished(() => page.close());
      await page.goto(url + path);
      return page;
    }

    async function viaProvider(account: string) {
      provider.signsIn = account;
      const page = await open("/rules");
      await page.getByRole("link", { name: "single sign-on" }).click();
      return page;
    }

    async function enterPassword(page: Page, password: string) {
      await page.getByLabel("Password").fill(password);
      await page.getByRole("button", { name: "Sign in" }).click();
    }

    const statusAs = async (page: Page, path: string) => (await page.request.get(url + path)).status();

    // First, while the server has not yet read the provider's configuration.
    it("says so while the provider is down", async () => {
      provider.isDown = true;
      onTestFinished(() => void (provider.isDown = false));
      const page = await viaProvider("admin");
      await page.getByText(SIGN_IN_PROBLEMS["provider-down"]).waitFor();
      expect(await statusAs(page, "/api/v1/repos")).toBe(401);
    });

    it.each([
      ["admin", "Zoë <Admin>", 200],
      ["grouped", "grouped", 200],
      ["viewer", "viewer@example.com", 403],
    ])("lets %s in through the provider, with their role", async (account, name, settingsStatus) => {
      const page = await viaProvider(account);
      await page.waitForURL(`${url}/rules`);
      await page.getByRole("banner").getByText(name).waitFor();
      expect(await statusAs(page, "/settings")).toBe(settingsStatus);
      expect(await page.getByRole("link", { name: "Settings" }).count()).toBe(settingsStatus === 200 ? 1 : 0);
    });

    it.each([
      ["outsider", "not-allowed"],
      ["unverified", "not-allowed"],
      ["", "provider-refused"],
    ] as const)("turns %j back", async (account, problem) => {
      const page = await viaProvider(account);
      await page.getByText(SIGN_IN_PROBLEMS[problem]).waitFor();
      expect(await statusAs(page, "/api/v1/repos")).toBe(401);
    });

    it("does not finish in one browser a sign-in that another began", async () => {
      provider.signsIn = "admin";
      const begun = await server.fetch("/auth/oidc");
      const page = await open("/sign-in");
      // This browser has a sign-in of its own under way.
      await page.request.get(`${url}/auth/oidc`, { maxRedirects: 0 });
      await page.goto(begun.headers.get("location")!);
      await page.getByText(SIGN_IN_PROBLEMS["provider-refused"]).waitFor();
      expect(await statusAs(page, "/api/v1/repos")).toBe(401);
    });

    it("takes the password, makes and revokes an API token, and signs out", async () => {
      const page = await open("/settings");
      await enterPassword(page, "wrong");
      await page.getByText(SIGN_IN_PROBLEMS["wrong-password"]).waitFor();
      await enterPassword(page, PASSWORDS.IDIOMETER_PASSWORD);
      await page.waitForURL(`${url}/settings`, { waitUntil: "networkidle" });

      await page.getByLabel("Token name").fill("grafana");
      await page.getByRole("button", { name: "Create token" }).click();
      const headers = { authorization: `Bearer ${await page.getByLabel("The new token").inputValue()}` };
      expect(await statusOf(server, "/metrics", { headers })).toBe(200);
      await page.getByRole("button", { name: "Revoke: grafana" }).click();
      await page.getByRole("button", { name: "Revoke token" }).click();
      await expect.poll(() => statusOf(server, "/metrics", { headers })).toBe(401);

      // A session that ends costs nothing that was typed.
      const cookies = await page.context().cookies();
      await page.context().clearCookies();
      await page.getByLabel("Token name").fill("later");
      await page.getByRole("button", { name: "Create token" }).click();
      await page.getByRole("alert").getByRole("link", { name: "Sign in again" }).waitFor();
      expect(await page.getByLabel("Token name").inputValue()).toBe("later");
      await page.context().addCookies(cookies);

      await page.getByRole("button", { name: "Sign out" }).click();
      await page.waitForURL(`${url}/sign-in`);
      expect(await statusAs(page, "/api/v1/repos")).toBe(401);
    });
  },
);
