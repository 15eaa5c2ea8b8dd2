import { Refusal } from "@/lib/errors";
import { identifyApiToken } from "@/prisma/store/sign-in/api-tokens";
import { hashSecret, randomSecret } from "@/prisma/store/sign-in/secrets";
import {
  createSession,
  endSession,
  findSession,
  type Identity,
  SESSION_SECONDS,
} from "@/prisma/store/sign-in/sessions";
import { clearCookie, readCookie, setCookie } from "./cookies";
import { type Exchange, redirect } from "./exchange";
import { clientOf } from "./origin";
import type { SignInProblem } from "./sign-in-problems";

const COOKIE = "session";

/** The settings are part of the id, so a new password or list of admins ends every session. */
const sessionId = ({ settings }: Exchange, cookie: string): string =>
  hashSecret(JSON.stringify([cookie, settings.signIn]));

/** Who sent this request, by API token or session cookie. */
export async function identify(exchange: Exchange): Promise<Identity | null> {
  const token = /^Bearer +(.+)$/i.exec(exchange.request.headers.authorization ?? "")?.[1];
  if (token) {
    const identity = await identifyApiToken(exchange.db, token);
    if (!identity) throw new Refusal(401, "This API token is unknown, or was revoked.");
    return identity;
  }
  const cookie = readCookie(exchange, COOKIE);
  return cookie ? findSession(exchange.db, sessionId(exchange, cookie)) : null;
}

export function signInPath(next: string, problem?: SignInProblem): string {
  const query = new URLSearchParams({ ...(next !== "/" && { next }), ...(problem && { problem }) });
  return query.size > 0 ? `/sign-in?${query}` : "/sign-in";
}

export async function signIn(exchange: Exchange, identity: Identity, next: string): Promise<void> {
  const cookie = randomSecret();
  await createSession(exchange.db, sessionId(exchange, cookie), identity);
  exchange.log.info(
    { user: identity.user, isAdmin: identity.isAdmin, client: clientOf(exchange) },
    "signed in",
  );
  setCookie(exchange, COOKIE, cookie, SESSION_SECONDS);
  redirect(exchange.response, next);
}

export async function signOut(exchange: Exchange): Promise<void> {
  const cookie = readCookie(exchange, COOKIE);
  if (cookie) await endSession(exchange.db, sessionId(exchange, cookie));
  clearCookie(exchange, COOKIE);
  redirect(exchange.response, exchange.settings.isPublic ? "/" : "/sign-in");
}
