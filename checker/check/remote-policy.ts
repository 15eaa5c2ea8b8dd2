import * as z from "zod";
import { UsageError } from "@/lib/errors";
import { setting } from "@/lib/settings";
import type { PolicySource } from "@/rules/policy/yaml-file";

const PATIENCE_S = 30;
const LARGEST_ANSWER = 4 * 1024 * 1024;

const answerSchema = z.object({
  text: z.string(),
  /** The golangci-lint config that the policy names by its path. */
  golangci: z.object({ file: z.string(), text: z.string() }).nullish(),
});

function routeOf(dashboard: string): URL {
  if (!URL.canParse(dashboard)) throw new UsageError("--policy: that is not a valid URL.");
  const url = new URL(dashboard);
  if (url.username || url.password) {
    throw new UsageError("--policy: take the login out of the URL, and put a token in IDIOMETER_TOKEN.");
  }
  // People also paste the address of the policy's page, or of the route itself.
  const base = url.pathname.replace(/(\/api\/v1)?(\/policy)?\/?$/, "");
  return new URL(`${url.origin}${base}/api/v1/policy`);
}

function refusalOf({ status, headers }: Response, hasToken: boolean): string {
  if (status === 401 || status === 403) {
    return `it answers ${status}. ${hasToken ? "Check the" : "Put a"} token in IDIOMETER_TOKEN`;
  }
  const location = headers.get("location")?.replace(/[?#].*/, "");
  return location ? `it redirects to ${location}, and no redirect is followed` : `it answers ${status}`;
}

async function download(url: URL): Promise<string> {
  const token = setting("IDIOMETER_TOKEN");
  // An error about a header would quote it.
  if (token && /[^!-~]/.test(token)) throw new Error("IDIOMETER_TOKEN has a character that no token has");
  const response = await fetch(url, {
    headers: { accept: "application/json", ...(token && { authorization: `Bearer ${token}` }) },
    // The token is for this address alone.
    redirect: "manual",
    signal: AbortSignal.timeout(PATIENCE_S * 1000),
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(refusalOf(response, Boolean(token)));
  }
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += part.length) > LARGEST_ANSWER) throw new Error("its answer is larger than 4 MB");
    parts.push(part);
  }
  return Buffer.concat(parts).toString();
}

function causeOf(error: Error): string {
  if (error.name === "TimeoutError") return `it did not answer within ${PATIENCE_S} seconds`;
  if (error instanceof SyntaxError || error instanceof z.ZodError)
    return "its answer is no policy of a dashboard";
  const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
  return message || (code ?? error.message);
}

/** The organisation's policy, from a running dashboard. */
export async function fetchPolicy(dashboard: string): Promise<PolicySource> {
  const url = routeOf(dashboard);
  try {
    const { text, golangci } = answerSchema.parse(JSON.parse(await download(url)));
    return { file: url.href, text, golangci: golangci ?? undefined };
  } catch (error) {
    throw new UsageError(`--policy: ${url.href} cannot be read: ${causeOf(error as Error)}.`);
  }
}
