import type { Identity } from "../../prisma/store/sign-in/sessions";
import type { OidcSettings } from "./settings";

type Claims = Record<string, unknown>;

/** Every entry of IDIOMETER_OIDC_ADMINS or _VIEWERS that would name this person. */
function namesOf(claims: Claims, groupsClaim: string): string[] {
  const groups = [claims[groupsClaim] ?? []].flat().map((group) => `group:${group}`);
  // With some providers anyone can type any address into their profile.
  const isVerified = String(claims.email_verified) === "true" && typeof claims.email === "string";
  const email = isVerified ? String(claims.email).toLowerCase() : "";
  const addresses = /^[^@:]+@[^@]+$/.test(email) ? [email, email.slice(email.indexOf("@"))] : [];
  return ["*", `sub:${claims.sub}`, ...groups, ...addresses];
}

/** Null for someone whom the provider knows, but who may not come in. */
export function identityFromClaims(claims: Claims, settings: OidcSettings): Identity | null {
  const names = namesOf(claims, settings.groupsClaim);
  const isListed = (entry: string): boolean =>
    names.includes(entry.includes(":") ? entry : entry.toLowerCase());
  const isAdmin = settings.admins.some(isListed);
  if (!isAdmin && !settings.viewers.some(isListed)) return null;
  const user = String(claims.name ?? claims.email ?? claims.sub).replace(/[\p{Cc}\p{Cs}]/gu, "");
  return { user: [...user].slice(0, 100).join(""), isAdmin };
}
