// Who may reach which path. Whatever is not named here needs a viewer to read and an admin to change.
import { Refusal } from "@/lib/errors";
import { hasPublicBadge } from "@/prisma/store/repositories/public-badge";
import { type Exchange, isRead } from "./exchange";

export type Need = "nobody" | "viewer" | "admin";

const OPEN_TO_READ = /^\/(?:healthz|sign-in|icon\.svg|_next\/static\/.+)$/;
const BADGE = /^\/badge\/([\w.-]+)\.svg$/;
/** These show email addresses, tokens and the server's own paths. */
const ADMIN_ONLY = /^\/(?:settings|api\/v1\/(?:settings|subscriptions|tokens))\b/i;
/** The token in the link is the proof, and mail providers post to it from their own sites. */
export const UNSUBSCRIBE = /^\/unsubscribe\/[\w-]+$/;

/** Refuses a path that Next might read differently from the patterns above. */
function decodedPath({ pathname }: URL): string {
  let path: string;
  try {
    path = decodeURIComponent(pathname);
  } catch {
    throw new Refusal(400, "The path has a malformed % escape.");
  }
  if (/^.[/\\]|[/\\]\.\.?(?:[/\\]|$)|\0/.test(path)) throw new Refusal(400, "The path is malformed.");
  // Next's other internal routes are second ways to reach a page.
  if (/^\/_next\/(?:data|image)\b/i.test(path)) throw new Refusal(404, "There is nothing at this path.");
  return path;
}

export async function needOf({ db, request, url }: Exchange): Promise<Need> {
  const path = decodedPath(url);
  if (UNSUBSCRIBE.test(url.pathname)) return "nobody";
  if (!isRead(request) || ADMIN_ONLY.test(path)) return "admin";
  if (OPEN_TO_READ.test(url.pathname)) return "nobody";
  const badgeOf = BADGE.exec(url.pathname)?.[1];
  return badgeOf && (await hasPublicBadge(db, badgeOf)) ? "nobody" : "viewer";
}
