import { tokenFor } from "@/lib/forge/tokens";

/** GitHub, GitLab and Gitea take a token under any user name; this one also suits GitHub's app tokens. */
const DEFAULT_USER = "x-access-token";

export interface Credentials {
  config: [key: string, value: string][];
  env: Record<string, string>;
  secret?: string;
}

/** Reads the token from its environment, which unlike arguments is hidden from the process list. */
const HELPER = `!f() { test "$1" != get || printf 'username=%s\\npassword=%s\\n' "$GIT_TOKEN_USER" "$GIT_TOKEN"; }; f`;

/** Gives git this URL's token, for its host alone, so a redirect cannot carry it away. */
export async function credentialsFor(url: string): Promise<Credentials> {
  const target = /^https?:/.test(url) ? new URL(url) : null;
  const match = target && (await tokenFor(target));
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
