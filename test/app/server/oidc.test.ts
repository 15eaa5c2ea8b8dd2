import { describe, expect, it, onTestFinished, vi } from "vitest";
import { identityFromClaims } from "@/app/_server/oidc-roles";
import type { OidcSettings } from "@/app/_server/settings";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { clientCredentialsGrant } from "openid-client";

const SETTINGS: OidcSettings = {
  issuer: new URL("https://accounts.google.com"),
  clientId: "12-ab.apps.example",
  clientSecret: "gloas-se_cr.et",
  authMethod: undefined,
  scopes: "openid",
  groupsClaim: "groups",
  admins: ["named@example.com"],
  viewers: ["@example.com", "@gmail.com"],
};

it("at Google, a domain names only the accounts that it runs", () => {
  const getsIn = (email: string, hd?: string, settings = SETTINGS) =>
    identityFromClaims({ sub: "1", email, email_verified: true, hd }, settings) !== null;
  expect(getsIn("ann@example.com", "Example.com")).toBe(true);
  expect([getsIn("ann@example.com"), getsIn("ann@example.com", "other.example")]).toEqual([false, false]);
  expect([getsIn("named@example.com"), getsIn("ann@gmail.com")]).toEqual([true, true]);
  expect(getsIn("ann@example.com", undefined, { ...SETTINGS, issuer: new URL("https://id.example") })).toBe(
    true,
  );
});

describe("a provider that does not decode the Basic header", () => {
  const [BASIC, POST] = ["client_secret_basic", "client_secret_post"] as const;

  /** Gives the methods that two requests for a token tried, in order. */
  async function methodsTried(offered: string[] | undefined, accepted: string, authMethod?: typeof BASIC) {
    const tried: string[] = [];
    const server = createServer(async (request, response) => {
      const answer = (status: number, body: object) =>
        response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
      if (request.method === "GET") {
        return answer(200, {
          issuer,
          token_endpoint: issuer,
          token_endpoint_auth_methods_supported: offered,
        });
      }
      const form = new URLSearchParams(await text(request));
      const header = request.headers.authorization;
      const login = header ? atob(header.slice(6)) : `${form.get("client_id")}:${form.get("client_secret")}`;
      tried.push(header ? BASIC : POST);
      return tried.at(-1) === accepted && login === `${SETTINGS.clientId}:${SETTINGS.clientSecret}`
        ? answer(200, { access_token: "a", token_type: "bearer" })
        : answer(401, { error: "invalid_client" });
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    // The module remembers its provider.
    const { asClient } = await vi
      .resetModules()
      .importActual<typeof import("@/app/_server/oidc-client")>("../../../app/_server/oidc-client");
    for (let times = 0; times < 2; times++) {
      await asClient({ ...SETTINGS, issuer: new URL(issuer), authMethod }, (config) =>
        clientCredentialsGrant(config),
      );
    }
    return tried;
  }

  it("gets the secret in the form, or in the header if it wants that", async () => {
    expect(await methodsTried([BASIC, POST], POST)).toEqual([POST, POST]);
    expect(await methodsTried([BASIC, POST], BASIC)).toEqual([POST, BASIC, BASIC]);
    expect(await methodsTried(undefined, BASIC)).toEqual([BASIC, BASIC]);
  });

  it("gets it only in the way that the setting names", async () => {
    expect(await methodsTried([POST], BASIC, BASIC)).toEqual([BASIC, BASIC]);
    await expect(methodsTried([BASIC, POST], POST, BASIC)).rejects.toMatchObject({ error: "invalid_client" });
  });
});
