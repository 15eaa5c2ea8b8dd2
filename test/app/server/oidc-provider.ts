import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";

export const CLIENT = { id: "idiometer", secret: "client secret+/=" };

const ACCOUNTS: Record<string, object> = {
  admin: { name: "Zoë <Admin>", email: "Admin@Example.com", email_verified: true },
  grouped: { groups: ["platform"] },
  viewer: { email: "viewer@example.com", email_verified: true },
  unverified: { email: "admin@example.com", email_verified: false },
  outsider: { email: "someone@notexample.com", email_verified: true, groups: ["guests"] },
};

/** A real OpenID provider on loopback, at which `signsIn` is signed in without a form. */
export async function startProvider(redirectUri: string) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  const provider = new Provider(issuer, {
    clients: [{ client_id: CLIENT.id, client_secret: CLIENT.secret, redirect_uris: [redirectUri] }],
    claims: { email: ["email", "email_verified"], profile: ["name", "groups"] },
    cookies: { keys: ["test"] },
    jwks: { keys: [key] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    features: { devInteractions: { enabled: false } },
    findAccount: (_context: unknown, sub: string) => ({
      accountId: sub,
      claims: () => ({ sub, ...ACCOUNTS[sub] }),
    }),
  });
  const state = { issuer, signsIn: "", isDown: false, stop: () => server.close().closeAllConnections() };

  const answer = provider.callback();
  server.on("request", async (request, response) => {
    if (state.isDown) return response.writeHead(503).end();
    if (!request.url!.startsWith("/interaction/")) return answer(request, response);
    if (!state.signsIn) return provider.interactionFinished(request, response, { error: "access_denied" });
    const grant = new provider.Grant({ accountId: state.signsIn, clientId: CLIENT.id });
    grant.addOIDCScope("openid email profile");
    const result = { login: { accountId: state.signsIn }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  });
  return state;
}
