import { storedLocation } from "../../lib/git-url";
import { isLoopback } from "../../lib/hosts";
import type { GitToken } from "../../lib/setting-formats";
import { setting } from "../../lib/settings";

/** GitHub, GitLab and Gitea take a token under any user name; this one also suits GitHub's app tokens. */
const DEFAULT_USER = "x-access-token";

export interface Credentials {
  config: [key: string, value: string][];
  env: Record<string, string>;
  secret?: string;
}

/** Reads the token from its environment, which unlike arguments is hidden from the process list. */
const HELPER = `!f() { test "$1" != get || printf 'username=%s\\npassword=%s\\n' "$GIT_TOKEN_USER" "$GIT_TOKEN"; }; f`;

/** The token for the longest part of this URL's path, or else for its host. */
function tokenFor(target: URL): GitToken | undefined {
  if (target.protocol !== "https:" && !isLoopback(target.hostname)) return undefined;
  const path = storedLocation(target.href.toLowerCase())?.segments ?? [];
  return setting("IDIOMETER_GIT_TOKENS")
    .filter(({ host, segments }) => host === target.host && segments.every((name, at) => name === path[at]))
    .sort((a, b) => b.segments.length - a.segments.length)[0];
}

/** Gives git this URL's token, for its host alone, so a redirect cannot carry it away. */
export function credentialsFor(url: string): Credentials {
  const target = /^https?:/.test(url) ? new URL(url) : null;
  const match = target && tokenFor(target);
  if (!match) return { config: [], env: {} };
  const user = match.user ?? (decodeURIComponent(target.username) || DEFAULT_USER);
  const helperKey = `credential.${target.origin}.helper`;
  return {
    // The empty value drops the user's own helpers, which git would ask to save the token.
    config: [
      [helperKey, ""],
      [helperKey, HELPER],
    ],
    env: { GIT_TOKEN_USER: user, GIT_TOKEN: match.token },
    secret: match.token,
  };
}
