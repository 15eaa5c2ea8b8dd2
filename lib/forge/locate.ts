// Turns the URL that a user typed into an organisation on a known kind of forge, and checks that it can be read.
import { FieldError, UsageError } from "@/lib/errors";
import { evidentKind } from "@/lib/forge-links";
import { parseRepositoryUrl, type UrlLimits } from "@/lib/git-url";
import { type HttpAnswer, sendRequest } from "@/lib/http";
import { setting } from "@/lib/settings";
import { sentence } from "@/lib/text";
import { FORGE_NAMES, type Kind, KINDS, type Organisation, ownerOf } from "./forge";
import { openForge } from "./open";
import { entryFor, mayCarryToken, tokenFor } from "./tokens";

const EXAMPLE = "such as https://github.com/acme";
const PROBE_TIMEOUT_MS = 15_000;

/** One spelling of an organisation's address, also from that of one of its pages. */
export function organisationUrl(input: string, limits?: UrlLimits): string {
  const text = input.trim();
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  // The text is not repeated: it may hold a secret.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UsageError(`Give the web address of the organisation or group, ${EXAMPLE}.`);
  if (url.username || url.password)
    throw new UsageError("The URL holds a user name or a token. Leave it out, and use IDIOMETER_GIT_TOKENS.");
  const path = url.pathname
    .replace(/\/-\/.*/, "")
    .replace(/^\/orgs?(\/[^/]+).*|^\/groups(?=\/.)/, "$1")
    .replace(/\/+/g, "/")
    .replace(/\/$/, "");
  if (!/^(?:\/[\w.-]+)+$/.test(path))
    throw new UsageError(`The URL names no organisation or group. Give one ${EXAMPLE}.`);
  parseRepositoryUrl(url.origin + path, limits);
  return url.origin + path.toLowerCase();
}

function forgeUrlOf(url: string, kind: Kind): string {
  const given = setting("IDIOMETER_FORGES").find(({ web }) => web && url.startsWith(`${web.toLowerCase()}/`));
  // Only GitLab nests groups, and only Gitea is often served under a path.
  return given?.web?.toLowerCase() ?? (kind === "gitea" ? url.replace(/\/[^/]+$/, "") : new URL(url).origin);
}

/** Asks with no token, so none goes to a server that is no forge. */
async function probeKind(url: string): Promise<Kind> {
  const { host } = new URL(url);
  const ask = (kind: Kind, path: string): Promise<HttpAnswer> =>
    sendRequest(new URL(forgeUrlOf(url, kind) + path), { timeoutMs: PROBE_TIMEOUT_MS }).catch(
      (error: Error) => {
        throw new UsageError(`${host} cannot be reached: ${sentence(error.message)}`);
      },
    );
  const first = await ask("gitea", "/api/v1/version");
  if (first.headers.has("x-github-request-id")) return "github";
  if (/^\{"(?:version"|message":"Only signed in user)/.test(first.text)) return "gitea";
  if ((await ask("gitlab", "/api/v4/version")).headers.has("x-gitlab-meta")) return "gitlab";
  if ((await ask("github", "/api/v3/meta")).headers.has("x-github-request-id")) return "github";
  throw new FieldError(
    "kind",
    `No forge is recognised at ${url}. Check that it is the address of an organisation, not of a repository, or give the kind: ${KINDS.join(", ")}.`,
  );
}

export async function locate(url: string, given: Kind | undefined): Promise<Organisation> {
  const evident = evidentKind(url);
  const kind = given ?? KINDS.find((each) => each === evident);
  if (!kind && evident)
    throw new UsageError(`Only ${Object.values(FORGE_NAMES).join(", ")} can be connected.`);
  const found = kind ?? (await probeKind(url));
  const organisation = { kind: found, url, forgeUrl: forgeUrlOf(url, found) };
  if (found === "github" && ownerOf(organisation).includes("/"))
    throw new UsageError(`${url} is not an organisation. Give one ${EXAMPLE}, or add that repository alone.`);
  return organisation;
}

/** Throws, with the cause, unless its repositories can be listed. */
export async function verify(organisation: Organisation, willWrite: boolean): Promise<void> {
  const target = new URL(organisation.url);
  const app = entryFor("IDIOMETER_GITHUB_APPS", target);
  if (!mayCarryToken(target) && (app || entryFor("IDIOMETER_GIT_TOKENS", target)))
    throw new UsageError(`The token for ${target.host} is not sent over plain http. Use https.`);
  if (!(await tokenFor(target))) {
    if (app)
      throw new UsageError(
        `The App ${app.user} is not installed in the organisation ${ownerOf(organisation)}.`,
      );
    if (willWrite)
      throw new UsageError(`Checks need a token. Put one in IDIOMETER_GIT_TOKENS, as ${target.host}=TOKEN.`);
  }
  await openForge(organisation).repositories()[Symbol.asyncIterator]().next();
}
