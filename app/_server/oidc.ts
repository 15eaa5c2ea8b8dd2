import * as client from "openid-client";
import { Refusal } from "@/lib/errors";
import { clearCookie, readCookie, setCookie } from "./cookies";
import { type Exchange, redirect } from "./exchange";
import { asClient, provider } from "./oidc-client";
import { identityFromClaims } from "./oidc-roles";
import { returnPath } from "./return-path";
import { signIn, signInPath } from "./session";
import type { OidcSettings } from "./settings";
import type { SignInProblem } from "./sign-in-problems";

export const CALLBACK_PATH = "/auth/callback";

/** Holds a sign-in under way in the browser, so that any process can finish it. */
const COOKIE = "sign-in";
const SECONDS_TO_FINISH = 600;

function oidcOf({ settings }: Exchange): OidcSettings {
  if (!settings.signIn.oidc) throw new Refusal(404, "OpenID Connect is not set up.");
  return settings.signIn.oidc;
}

function turnBack(exchange: Exchange, next: string, problem: SignInProblem, cause: object): void {
  exchange.log.warn({ problem, ...cause }, "sign-in refused");
  redirect(exchange.response, signInPath(next, problem));
}

/** Only messages: the library's errors also carry the provider's whole answer, tokens included. */
function causeOf(error: unknown): object {
  const { message, cause, error: code } = error as Error & { error?: string };
  return { cause: [message, code, cause instanceof Error && cause.message].filter(Boolean).join(": ") };
}

export async function startOidc(exchange: Exchange): Promise<void> {
  const oidc = oidcOf(exchange);
  const next = returnPath(exchange.url.searchParams.get("next"));
  const [state, nonce, verifier] = [
    client.randomState(),
    client.randomNonce(),
    client.randomPKCECodeVerifier(),
  ];
  try {
    const destination = client.buildAuthorizationUrl(await provider(oidc), {
      redirect_uri: new URL(CALLBACK_PATH, exchange.settings.publicUrl).href,
      scope: oidc.scopes,
      state,
      nonce,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
    });
    setCookie(exchange, COOKIE, [state, nonce, verifier, next].join(" "), SECONDS_TO_FINISH);
    redirect(exchange.response, destination.href);
  } catch (error) {
    turnBack(exchange, next, "provider-down", causeOf(error));
  }
}

async function fetchClaims(
  exchange: Exchange,
  checks: client.AuthorizationCodeGrantChecks,
): Promise<client.IDToken> {
  const oidc = oidcOf(exchange);
  const config = await provider(oidc);
  const callback = new URL(CALLBACK_PATH + exchange.url.search, exchange.settings.publicUrl);
  const tokens = await asClient(oidc, (attempt) =>
    client.authorizationCodeGrant(attempt, callback, { ...checks, idTokenExpected: true }),
  );
  const claims = tokens.claims()!;
  // Many providers keep the address and the groups out of the ID token.
  if (!config.serverMetadata().userinfo_endpoint) return claims;
  const profile = await client.fetchUserInfo(config, tokens.access_token, claims.sub);
  // An address and its "verified" flag must come from the same answer.
  const address = profile.email
    ? { email_verified: profile.email === claims.email && claims.email_verified }
    : {};
  return { ...claims, ...address, ...profile };
}

export async function finishOidc(exchange: Exchange): Promise<void> {
  const oidc = oidcOf(exchange);
  const [expectedState, expectedNonce, pkceCodeVerifier, wanted] =
    readCookie(exchange, COOKIE)?.split(" ") ?? [];
  const next = returnPath(wanted);
  clearCookie(exchange, COOKIE);
  let claims: client.IDToken;
  try {
    if (!expectedState || !expectedNonce || !pkceCodeVerifier)
      throw new Error("this browser began no sign-in");
    claims = await fetchClaims(exchange, { expectedState, expectedNonce, pkceCodeVerifier });
  } catch (error) {
    return turnBack(exchange, next, "provider-refused", causeOf(error));
  }
  const identity = identityFromClaims(claims, oidc);
  if (identity) return signIn(exchange, identity, next);
  const { sub, email, email_verified: verified, hd, [oidc.groupsClaim]: groups } = claims;
  turnBack(exchange, next, "not-allowed", { sub, email, verified, hd, groups });
}
