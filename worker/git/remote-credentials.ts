import { UsageError } from "../../lib/errors";

export interface HostToken {
  /** With its port, where that is not the default. */
  host: string;
  user: string;
  token: string;
}

/** GitHub, GitLab and Gitea take a token under any user name; this one also suits GitHub's app tokens. */
const DEFAULT_USER = "x-access-token";
const ENTRY = /^(?<host>[\w.:[\]-]+)=(?:(?<user>[^:]+):)?(?<token>.+)$/;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** Reads IDIOMETER_GIT_TOKENS: `host=token` or `host=user:token`, apart by commas or white space. */
export function readHostTokens(): HostToken[] {
  const entries = (process.env.IDIOMETER_GIT_TOKENS ?? "").split(/[\s,]+/).filter(Boolean);
  return entries.map((entry, index) => {
    const { host, user = DEFAULT_USER, token } = ENTRY.exec(entry)?.groups ?? {};
    if (host && token) return { host: host.toLowerCase().replace(/:443$/, ""), user, token };
    throw new UsageError(`IDIOMETER_GIT_TOKENS: entry ${index + 1} is not host=token or host=user:token.`);
  });
}

export interface Credentials {
  config: [key: string, value: string][];
  env: Record<string, string>;
  secret?: string;
}

/** Reads the token from its environment, which unlike arguments is hidden from the process list. */
const HELPER = `!f() { test "$1" != get || printf 'username=%s\\npassword=%s\\n' "$GIT_TOKEN_USER" "$GIT_TOKEN"; }; f`;

/** Gives git the token of this URL's host, for that host alone, so a redirect cannot carry it away. */
export function credentialsFor(url: string): Credentials {
  const tokens = readHostTokens();
  const target = /^https?:/.test(url) ? new URL(url) : null;
  const isPrivate = target && (target.protocol === "https:" || LOOPBACK.test(target.hostname));
  const match = isPrivate && tokens.find(({ host }) => host === target.host);
  if (!match) return { config: [], env: {} };
  const helperKey = `credential.${target.origin}.helper`;
  return {
    // The empty value drops the user's own helpers, which git would ask to save the token.
    config: [
      [helperKey, ""],
      [helperKey, HELPER],
    ],
    env: { GIT_TOKEN_USER: match.user, GIT_TOKEN: match.token },
    secret: match.token,
  };
}
