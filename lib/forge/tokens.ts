import { storedLocation } from "@/lib/git-url";
import { isLoopback } from "@/lib/hosts";
import type { GitToken } from "@/lib/setting-formats";
import { setting } from "@/lib/settings";
import { installationToken } from "./github-app";

export const mayCarryToken = (target: URL): boolean =>
  target.protocol === "https:" || isLoopback(target.hostname);

const pathOf = (target: URL): string[] => storedLocation(target.href.toLowerCase())?.segments ?? [];

/** The entry for the longest part of this URL's path, or else for its host. */
export function entryFor(
  name: "IDIOMETER_GIT_TOKENS" | "IDIOMETER_GITHUB_APPS",
  target: URL,
): GitToken | undefined {
  const path = pathOf(target);
  return setting(name)
    .filter(({ host, segments }) => host === target.host && segments.every((name, at) => name === path[at]))
    .sort((a, b) => b.segments.length - a.segments.length)[0];
}

/** The token for a repository or an organisation. An App comes first, unless a token names a longer path. */
export async function tokenFor(target: URL): Promise<Pick<GitToken, "user" | "token"> | undefined> {
  if (!mayCarryToken(target)) return undefined;
  const [plain, app] = [entryFor("IDIOMETER_GIT_TOKENS", target), entryFor("IDIOMETER_GITHUB_APPS", target)];
  const [owner] = pathOf(target);
  if (!app || !owner || (plain && plain.segments.length > app.segments.length)) return plain;
  const token = await installationToken(app, target.origin, owner);
  return token ? { user: "x-access-token", token } : plain;
}
