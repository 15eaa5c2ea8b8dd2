import * as z from "zod";
import { UsageError } from "@/lib/errors";
import { formatDate } from "@/lib/format";
import { type HttpAnswer, sendRequest } from "@/lib/http";
import { setting } from "@/lib/settings";
import { sentence } from "@/lib/text";
import type { PolicySource } from "@/rules/policy/yaml-file";
import { readCopy, saveCopy } from "./policy-cache";

const TIMEOUT_MS = 30_000;
/** With a copy to fall back on, a commit should not wait long for a dashboard that hangs. */
const TIMEOUT_WITH_COPY_MS = 5_000;
const MAX_ANSWER_BYTES = 4 * 1024 * 1024;

const answerSchema = z.object({
  text: z.string(),
  /** The golangci-lint config that the policy names by its path. */
  golangci: z.object({ file: z.string(), text: z.string() }).nullish(),
  followOwnConfig: z.array(z.string()).default([]),
  release: z.string().optional(),
});
type Answer = z.infer<typeof answerSchema>;

const parseAnswer = (text: string): Answer => answerSchema.parse(JSON.parse(text));

export interface RemotePolicy {
  source: PolicySource;
  /** The `addressHash` of each repository that is set to follow its own golangci-lint config. */
  followOwnConfig: string[];
  /** The dashboard's address, with no slash at the end. */
  dashboard: string;
  /** The dashboard's release. Release 0.2.0 does not give it. */
  release: string | undefined;
}

/** The dashboard is up but turns the request away, so the last copy must not be used in its place. */
class Refused extends Error {}

function dashboardAt(address: string, namedBy: string): string {
  if (!URL.canParse(address)) throw new UsageError(`${namedBy}: that is not a valid URL.`);
  const url = new URL(address);
  if (url.username || url.password) {
    throw new UsageError(`${namedBy}: take the login out of the URL, and put a token in IDIOMETER_TOKEN.`);
  }
  // People also paste the address of the policy's page, or of the route itself.
  return url.origin + url.pathname.replace(/(\/api\/v1)?(\/policy)?\/?$/, "");
}

function errorOf({ status, headers }: HttpAnswer, hasToken: boolean): Error {
  if (status === 401 || status === 403) {
    return new Refused(`it answers ${status}. ${hasToken ? "Check the" : "Put a"} token in IDIOMETER_TOKEN`);
  }
  const location = headers.get("location")?.replace(/[?#].*/, "");
  return location
    ? new Refused(`it redirects to ${location}, and no redirect is followed`)
    : new Error(`it answers ${status}`);
}

async function download(url: URL, timeoutMs: number): Promise<string> {
  const token = setting("IDIOMETER_TOKEN");
  // The error that fetch gives for a bad header would print the token.
  if (token && /[^!-~]/.test(token)) throw new Refused("IDIOMETER_TOKEN has a character that no token has");
  const answer = await sendRequest(url, {
    headers: { accept: "application/json", ...(token && { authorization: `Bearer ${token}` }) },
    timeoutMs,
    maxBytes: MAX_ANSWER_BYTES,
  });
  if (!answer.ok) throw errorOf(answer, Boolean(token));
  return answer.text;
}

function causeOf(error: Error): string {
  const isMalformed = error instanceof SyntaxError || error instanceof z.ZodError;
  return isMalformed ? "its answer is not a policy" : error.message;
}

async function readAnswer(url: URL, namedBy: string, warn: (message: string) => void): Promise<Answer> {
  const copy = await readCopy(url, parseAnswer);
  try {
    const text = await download(url, copy ? TIMEOUT_WITH_COPY_MS : TIMEOUT_MS);
    const answer = parseAnswer(text);
    await saveCopy(url, text);
    return answer;
  } catch (error) {
    const problem = `${url.href} cannot be read: ${sentence(causeOf(error as Error))}`;
    if (!copy || error instanceof Refused) throw new UsageError(`${namedBy}: ${problem}`);
    warn(`${problem} Using the copy from ${formatDate(copy.savedAt.getTime())}.`);
    return copy.policy;
  }
}

/** The organisation's policy from a dashboard, or the last copy of it while the dashboard is down. */
export async function fetchPolicy(
  address: string,
  namedBy: string,
  warn: (message: string) => void,
): Promise<RemotePolicy> {
  const dashboard = dashboardAt(address, namedBy);
  const url = new URL(`${dashboard}/api/v1/policy`);
  const { text, golangci, followOwnConfig, release } = await readAnswer(url, namedBy, warn);
  return {
    source: { file: url.href, text, golangci: golangci ?? undefined },
    followOwnConfig,
    dashboard,
    release,
  };
}
