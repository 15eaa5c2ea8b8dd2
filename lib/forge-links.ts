import { encodePath } from "./text";

const SCP_FORM = /^(?:[^@/]+@)?([^:/]+):(?!\/\/)(.+)$/;

/** The web page of a repository that is cloned from `url`; null for a local one. */
export function webUrlOf(url: string): string | null {
  const parsed = URL.parse(url.replace(SCP_FORM, "ssh://$1/$2"));
  // A one-letter host is a Windows drive.
  if (!parsed || !/^(https?|ssh|git):$/.test(parsed.protocol) || parsed.hostname.length < 2) return null;
  const origin = parsed.protocol.startsWith("http") ? parsed.origin : `https://${parsed.hostname}`;
  return `${origin}/${parsed.pathname.replace(/^\/+|(\.git)?\/*$/g, "")}`;
}

/** GitHub's forms are the default, as GitLab and recent Gitea redirect them to their own. */
function routesOf(webUrl: string): { file: string; commit: string } {
  const { hostname } = new URL(webUrl);
  if (hostname.includes("gitlab")) return { file: "-/blob", commit: "-/commit" };
  if (/gitea|forgejo|codeberg/.test(hostname)) return { file: "src/commit", commit: "commit" };
  return { file: "blob", commit: "commit" };
}

export function commitUrl(webUrl: string | null, sha: string): string | null {
  return webUrl && `${webUrl}/${routesOf(webUrl).commit}/${sha}`;
}

/** A link to a line as it was at one commit. The path "." is the repository as a whole, and has none. */
export function lineUrl(
  webUrl: string | null,
  sha: string | undefined,
  path: string,
  line: number,
): string | null {
  if (webUrl === null || sha === undefined || path === ".") return null;
  return `${webUrl}/${routesOf(webUrl).file}/${sha}/${encodePath(path)}#L${line}`;
}
