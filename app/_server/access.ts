import type { UrlLimits } from "@/lib/git-url";

/** Set by `auth.ts` on every request that it lets through, over whatever the client sent. */
export const ACCESS_HEADER = "x-idiometer-access";

/** What `auth.ts` tells pages and routes about the visitor. */
export interface Access {
  isAdmin: boolean;
  /** May see no repository data: only the few open pages are reached this way. */
  isAnonymous: boolean;
  /** The name of whoever signed in. */
  user: string | null;
  /** Every entry of a sign-in list that would name them. */
  names: string[];
  signInMethods: ("password" | "oidc")[];
  urlLimits: UrlLimits;
}
