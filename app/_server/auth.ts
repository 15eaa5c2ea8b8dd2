// Every request passes here before Next sees it, so a new route is closed until permissions.ts opens it.
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { ANYONE_KNOWN } from "@/lib/audience";
import { Refusal } from "@/lib/errors";
import { setting } from "@/lib/settings";
import type { Identity } from "@/prisma/store/sign-in/sessions";
import { type Access, ACCESS_HEADER } from "./access";
import { sendCheckerPackage } from "./checker-package";
import { type Exchange, isRead, redirect, sendJson, type ServerContext, wantsPage } from "./exchange";
import { CALLBACK_PATH, finishOidc, startOidc } from "./oidc";
import { checkHost, checkSameSite } from "./origin";
import { signInWithPassword } from "./password";
import { needOf, UNSUBSCRIBE } from "./permissions";
import { identify, signInPath, signOut } from "./session";
import type { ServerSettings } from "./settings";
import { type LimitRequest, createRequestLimiter } from "./request-limiter";
import { GITEA, GITHUB, GITLAB } from "./webhook-events";
import { receiveWebhook } from "./webhooks";

export type App = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Routes that authenticate their callers themselves. */
const OWN_ROUTES = new Map<string, (exchange: Exchange) => Promise<void>>([
  ["GET /checker.tgz", sendCheckerPackage],
  ["HEAD /checker.tgz", sendCheckerPackage],
  ["POST /auth/password", signInWithPassword],
  ["GET /auth/oidc", startOidc],
  [`GET ${CALLBACK_PATH}`, finishOidc],
  ["POST /auth/sign-out", signOut],
  ["POST /webhooks/github", (exchange) => receiveWebhook(GITHUB, exchange)],
  ["POST /webhooks/gitea", (exchange) => receiveWebhook(GITEA, exchange)],
  ["POST /webhooks/gitlab", (exchange) => receiveWebhook(GITLAB, exchange)],
]);

const SECURITY_HEADERS = new Map([
  ["X-Content-Type-Options", "nosniff"],
  ["Referrer-Policy", "same-origin"],
  [
    "Content-Security-Policy",
    `default-src 'self'; script-src 'self' 'unsafe-inline'${setting("IDIOMETER_DEV") ? " 'unsafe-eval'" : ""}; ` +
      "style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'self'; frame-ancestors 'self'",
  ],
]);

function accessOf(
  identity: Identity | null,
  { signIn, isPersonal, isPublic, gitHosts }: ServerSettings,
): Access {
  const signInMethods: Access["signInMethods"] = [];
  if (signIn.oidc) signInMethods.push("oidc");
  if (signIn.adminPassword || signIn.viewerPassword) signInMethods.push("password");
  return {
    isAdmin: isPersonal || identity?.isAdmin === true,
    isAnonymous: !isPersonal && !isPublic && !identity,
    user: identity?.user ?? null,
    names: identity ? [ANYONE_KNOWN, ...identity.names] : [],
    signInMethods,
    urlLimits: { remoteOnly: !isPersonal, hosts: gitHosts },
  };
}

function denyAccess({ request, response, url }: Exchange, access: Access): void {
  if (access.user === null && access.signInMethods.length === 0) {
    throw new Refusal(403, "This dashboard is public and read-only.");
  }
  if (isRead(request) && wantsPage(request)) return redirect(response, signInPath(url.pathname + url.search));
  if (access.user !== null) throw new Refusal(403, "Only an admin may do this.");
  throw new Refusal(401, "Sign in at /sign-in, or send an API token as `Authorization: Bearer TOKEN`.");
}

async function admit(exchange: Exchange, app: App, limitRequest: LimitRequest): Promise<void> {
  const { request, response, settings, url } = exchange;
  checkHost(exchange);
  // A Server Action can be called through any page, an open one too, so the app has none.
  if ("next-action" in request.headers) throw new Refusal(403, "Server Actions are not accepted.");
  if (!isRead(request) && !UNSUBSCRIBE.test(url.pathname)) checkSameSite(exchange);

  const ownRoute = OWN_ROUTES.get(`${request.method} ${url.pathname}`);
  if (ownRoute) return ownRoute(exchange);

  const need = await needOf(exchange);
  // Health and static files must answer while the database is down.
  const isImpersonal = need === "nobody" && /^\/(?:healthz|_next)\b/.test(url.pathname);
  const access = accessOf(settings.isPersonal || isImpersonal ? null : await identify(exchange), settings);
  if ((need === "admin" && !access.isAdmin) || (need === "viewer" && access.isAnonymous)) {
    return denyAccess(exchange, access);
  }
  request.headers[ACCESS_HEADER] = encodeURIComponent(JSON.stringify(access));
  // Next must route the same path that was checked.
  request.url = url.pathname + url.search;
  const answer = (): Promise<void> => app(request, response);
  await (isRead(request) && need !== "nobody" ? limitRequest(url.pathname, response, answer) : answer());
}

function refuse(
  { log }: ServerContext,
  request: IncomingMessage,
  response: ServerResponse,
  error: unknown,
): void {
  if (!(error instanceof Refusal)) log.error({ err: error }, "request failed");
  if (response.headersSent) return void response.destroy();
  const { status, message } =
    error instanceof Refusal
      ? error
      : { status: 500, message: "The request failed. The server's log has the cause." };
  if (status === 401) response.setHeader("WWW-Authenticate", "Bearer");
  if (status === 413) response.setHeader("Connection", "close");
  if (!wantsPage(request)) return sendJson(response, status, { error: message });
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(message);
}

export function guard(app: App, context: ServerContext): RequestListener {
  const limitRequest = createRequestLimiter();
  return async (request, response) => {
    try {
      for (const [name, value] of SECURITY_HEADERS) response.setHeader(name, value);
      if (!request.url?.startsWith("/")) throw new Refusal(400, "The path must start with a slash.");
      await admit(
        { ...context, request, response, url: new URL(`http://idiometer${request.url}`) },
        app,
        limitRequest,
      );
    } catch (error) {
      refuse(context, request, response, error);
    }
  };
}
