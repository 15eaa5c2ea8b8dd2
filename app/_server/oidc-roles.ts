import { ANYONE_KNOWN, groupEntry, normalEntry } from "@/lib/audience";
import type { Identity } from "@/prisma/store/sign-in/sessions";
import type { OidcSettings } from "./settings";

type Claims = Record<string, unknown>;

const GOOGLE = "accounts.google.com";

/** Anyone can make a Google account with an address at a company. Only `hd` says that the company runs it. */
function belongsTo(domain: string, { hd }: Claims, issuer: URL): boolean {
  return issuer.hostname !== GOOGLE || domain === "gmail.com" || String(hd).toLowerCase() === domain;
}

/** Every entry of IDIOMETER_OIDC_ADMINS or _VIEWERS that would name this person. */
function namesOf(claims: Claims, { groupsClaim, issuer }: OidcSettings): string[] {
  const groups = [claims[groupsClaim] ?? []].flat().map(groupEntry);
  // With some providers anyone can type any address into their profile.
  const isVerified = String(claims.email_verified) === "true" && typeof claims.email === "string";
  const email = isVerified ? String(claims.email).toLowerCase() : "";
  const domain = /^[^@:]+@([^@]+)$/.exec(email)?.[1];
  const names = [`sub:${claims.sub}`, ...groups];
  if (domain) names.push(email);
  if (domain && belongsTo(domain, claims, issuer)) names.push(`@${domain}`);
  return names;
}

/** Null for someone whom the provider knows, but who may not come in. */
export function identityFromClaims(claims: Claims, settings: OidcSettings): Identity | null {
  const names = namesOf(claims, settings);
  const isListed = (entry: string): boolean => entry === ANYONE_KNOWN || names.includes(normalEntry(entry));
  const isAdmin = settings.admins.some(isListed);
  if (!isAdmin && !settings.viewers.some(isListed)) return null;
  const user = String(claims.name ?? claims.email ?? claims.sub).replace(/[\p{Cc}\p{Cs}]/gu, "");
  return { user: [...user].slice(0, 100).join(""), isAdmin, names };
}
