import { type RemoteLocation, storedLocation } from "./git-url";
import type { ForgeKind } from "./setting-formats";
import { setting } from "./settings";
import { encodePath } from "./text";

/** What follows a repository's web address. */
interface Routes {
  commit(sha: string): string;
  line(sha: string, encodedPath: string, line: number): string;
  pullRequests?: string;
}

const plainRoutes = (commit: string, file: string, anchor: string, pullRequests?: string): Routes => ({
  commit: (sha) => `/${commit}/${sha}`,
  line: (sha, path, line) => `/${file}/${sha}/${path}#${anchor}${line}`,
  pullRequests,
});

const ROUTES: Record<ForgeKind, Routes> = {
  github: plainRoutes("commit", "blob", "L", "pull"),
  gitlab: plainRoutes("-/commit", "-/blob", "L", "-/merge_requests"),
  gitea: plainRoutes("commit", "src/commit", "L", "pulls"),
  bitbucket: plainRoutes("commits", "src", "lines-", "pull-requests"),
  gitiles: plainRoutes("+", "+", ""),
  "bitbucket-server": {
    commit: (sha) => `/commits/${sha}`,
    line: (sha, path, line) => `/browse/${path}?at=${sha}#${line}`,
    pullRequests: "pull-requests",
  },
  azure: {
    commit: (sha) => `/commit/${sha}`,
    line: (sha, path, line) =>
      `?path=/${path}&version=GC${sha}&line=${line}&lineEnd=${line + 1}&lineStartColumn=1&lineEndColumn=1`,
    pullRequests: "pullrequest",
  },
};

/** What in a host and path gives a forge away. The first that fits counts. */
const SIGNS: [RegExp, ForgeKind][] = [
  [/^github\.com\//, "github"],
  [/^[^/]*gitlab/, "gitlab"],
  [/^[^/]*(gitea|forgejo|codeberg)/, "gitea"],
  [/^bitbucket\.org\//, "bitbucket"],
  [/^[^/]*\.googlesource\.com\//, "gitiles"],
  [/^dev\.azure\.com\/|\/_git\//, "azure"],
  [/^[^/]*bitbucket|\/(scm|(projects|users)\/[^/]+\/repos)\/(?:[^/]+\/)?[^/]+$/, "bitbucket-server"],
];

/** Hosts that take only SSH, and the usual way to name a second account in ~/.ssh/config. */
const SSH_NAME =
  /^(?:ssh\.|altssh\.)?(github\.com|gitlab\.com|bitbucket\.org|dev\.azure\.com)(?:[-_][\w-]+)?$/;
const BITBUCKET_SSH_PORT = "7999";

/** The forge that IDIOMETER_FORGES or the address itself tells. */
export function evidentKind(address: string): ForgeKind | undefined {
  const { href, hostname, pathname } = new URL(address);
  const override = setting("IDIOMETER_FORGES").find(
    ({ host, kind, web }) => kind && (web ? href.startsWith(`${web}/`) : host === hostname),
  );
  return override?.kind ?? SIGNS.find(([sign]) => sign.test(hostname + pathname))?.[1];
}

/** GitHub's forms are the default, as GitLab and recent Gitea redirect them to their own. */
const kindOf = (address: string): ForgeKind => evidentKind(address) ?? "github";

function webOriginOf({ url, protocol, host }: RemoteLocation): string | undefined {
  if (protocol.startsWith("http")) return new URL(url).origin;
  const name = host === "vs-ssh.visualstudio.com" ? "dev.azure.com" : host.replace(SSH_NAME, "$1");
  // A name with no dot is an alias, which only ssh can resolve.
  return name.includes(".") ? `https://${name}` : undefined;
}

/** Some forges have a repository's pages at another path than the one that git is given. */
function webPathOf(kind: ForgeKind, path: string): string {
  if (kind === "azure") return path.replace(/^\/v3(\/[^/]+\/[^/]+)/, "$1/_git");
  if (kind === "gitiles") return path.replace(/^\/a\//, "/");
  if (kind !== "bitbucket-server") return path;
  return path.replace(/(?:\/scm)?\/(~?)([^/]+)\/([^/]+)$/, (_all, isPersonal, owner: string, name) =>
    isPersonal ? `/users/${owner}/repos/${name}` : `/projects/${owner.toUpperCase()}/repos/${name}`,
  );
}

/** The web page of a repository that is cloned from `url`. Null if it is local, or has none that is known. */
export function webUrlOf(url: string): string | null {
  const remote = storedLocation(url);
  if (!remote) return null;
  const override = setting("IDIOMETER_FORGES").find(({ host }) => host === remote.host);
  const base = override?.web ?? webOriginOf(remote) ?? (override && `https://${remote.host}`);
  if (!base) return null;
  const { origin, pathname } = new URL(base);
  const prefix = pathname.replace(/\/$/, "");
  const clonePath = `/${remote.segments.join("/")}`;
  // A forge under a path has that in its HTTP URLs already, but not in those for SSH.
  const isPrefixed = remote.protocol.startsWith("http") && clonePath.startsWith(`${prefix}/`);
  const path = isPrefixed ? clonePath.slice(prefix.length) : clonePath;
  const portKind = URL.parse(remote.url)?.port === BITBUCKET_SSH_PORT ? "bitbucket-server" : undefined;
  return origin + prefix + webPathOf(override?.kind ?? portKind ?? kindOf(base + path), path);
}

export function commitUrl(webUrl: string | null, sha: string): string | null {
  return webUrl && webUrl + ROUTES[kindOf(webUrl)].commit(sha);
}

/** A link to a line as it was at one commit. The path "." is the repository as a whole, and has none. */
export function lineUrl(
  webUrl: string | null,
  sha: string | undefined,
  path: string,
  line: number,
  kind?: ForgeKind,
): string | null {
  if (webUrl === null || sha === undefined || path === ".") return null;
  return webUrl + ROUTES[kind ?? kindOf(webUrl)].line(sha, encodePath(path), line);
}

/** Null where the forge has no pull requests. */
export function pullRequestUrl(webUrl: string | null, number: number): string | null {
  const route = webUrl && ROUTES[kindOf(webUrl)].pullRequests;
  return route ? `${webUrl}/${route}/${number}` : null;
}
