import { UsageError } from "@/lib/errors";
import type { HttpAnswer } from "@/lib/http";

export class ForgeError extends UsageError {
  constructor(
    message: string,
    /** What the forge answered; 0 if it did not. */
    readonly forgeStatus: number,
    /** Given if the same request may work later: when, if that is known. */
    readonly retry?: Date | true,
  ) {
    super(message);
  }
}

export const isRefusedWith = (error: unknown, ...statuses: number[]): error is ForgeError =>
  error instanceof ForgeError && statuses.includes(error.forgeStatus);

/** For `catch`, where a 404 is not an error. */
export function unlessMissing(error: unknown): undefined {
  if (!isRefusedWith(error, 404)) throw error;
}

const DEFAULT_WAIT_MS = 60_000;

/** When to ask again, if this answer is a rate limit's. GitHub gives those as 403 too. */
export function rateLimitEnd({ status, headers, text }: HttpAnswer): Date | undefined {
  const header = (name: string): string | null => headers.get(`x-${name}`) ?? headers.get(name);
  const after = headers.get("retry-after");
  const isSpent = header("ratelimit-remaining") === "0";
  if (status !== 429 && !(status === 403 && (after || isSpent || /rate limit/i.test(text)))) return undefined;
  const told = after
    ? /^\d+$/.test(after)
      ? Date.now() + Number(after) * 1000
      : Date.parse(after)
    : isSpent && (Number(header("ratelimit-reset") ?? NaN) + 1) * 1000;
  return new Date(told || Date.now() + DEFAULT_WAIT_MS);
}

function forgeMessage(text: string): string {
  try {
    const { message, error_description, error } = JSON.parse(text) as Record<string, unknown>;
    const said = message ?? error_description ?? error;
    return said ? ` It said: ${typeof said === "string" ? said : JSON.stringify(said)}` : "";
  } catch {
    return "";
  }
}

interface Answer {
  status: number;
  text: string;
  host: string;
  needs: string;
  hasToken: boolean;
}

/** The likely cause and what to do about it, followed by the forge's own message. */
export function refusalOf({ status, text, host, needs, hasToken }: Answer): string {
  const grant = hasToken
    ? `the token needs ${needs}.`
    : `put a token with ${needs} in IDIOMETER_GIT_TOKENS, as ${host.replace(/^api\./, "")}=TOKEN.`;
  const causes: Record<number, string> = {
    401: hasToken
      ? `${host} refused the token: it is wrong, expired or revoked.`
      : `${host} wants a sign-in: ${grant}`,
    403: `${host} does not allow it: ${grant}`,
    404: `${host} shows no such thing. Check the URL. If it is private, ${grant}`,
  };
  return (causes[status] ?? `${host} answered ${status}.`) + forgeMessage(text);
}
