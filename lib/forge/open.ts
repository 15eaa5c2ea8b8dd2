import { ForgeClient } from "./client";
import { type Forge, type Organisation, ownerOf } from "./forge";
import { GITEA, GITHUB, githubLike } from "./github";
import { githubApiUrl } from "./github-app";
import { gitlab } from "./gitlab";
import { tokenFor } from "./tokens";

export function openForge(organisation: Organisation, signal?: AbortSignal): Forge {
  const { kind, url, forgeUrl } = organisation;
  const owner = ownerOf(organisation);
  const client = (apiUrl: string): ForgeClient =>
    new ForgeClient(apiUrl, async () => (await tokenFor(new URL(url)))?.token, signal);
  if (kind === "gitlab") return gitlab(client(`${forgeUrl}/api/v4`), owner);
  if (kind === "gitea") return githubLike(client(`${forgeUrl}/api/v1`), owner, GITEA);
  return githubLike(client(githubApiUrl(forgeUrl)), owner, GITHUB);
}
