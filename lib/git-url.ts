import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "./errors";

/** What may be added through the web. The command line has no limits. */
export interface UrlLimits {
  /** Only https and ssh: the visitor may not own the server's files. */
  remoteOnly: boolean;
  /** Host names, or `*.example.com`. Empty allows all. */
  hosts: string[];
}

export interface RepositoryUrl {
  /** What git is given: a URL with no secret in it, or an absolute path. */
  url: string;
  name: string;
  owner: string | null;
}

/** A repository on another machine, whichever way its address is written. */
export interface RemoteLocation {
  url: string;
  protocol: string;
  host: string;
  segments: string[];
}

const NO_LIMITS: UrlLimits = { remoteOnly: false, hosts: [] };
const MAX_LENGTH = 2000;
const PROTOCOLS = ["https", "http", "ssh", "git"];
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;
const HOST = /^(?:[a-z\d][\w.-]*|\[[\da-f:.]+\])$/i;
const SCP_STYLE = /^(?:\w[\w.-]*@)?(?<host>[a-z\d][\w.-]+|\[[\da-f:.]+\]):(?<path>[^:-].*)$/i;
const WITHOUT_SCHEME = /^[a-z\d][a-z\d-]*(?:\.[a-z\d-]+)+\/[^/]/i;
const SECRET_ADVICE = "Leave it out, and put a token in IDIOMETER_GIT_TOKENS (docs/private-repositories.md).";

const withoutGitSuffix = (segment: string): string => segment.replace(/\.git$/i, "");
const segmentsOf = (repositoryPath: string): string[] =>
  repositoryPath.split(/[\\/]/).map(withoutGitSuffix).filter(Boolean);

const TOKEN_PREFIX = /^(?:gh[pousr]_|github_pat_|gl[a-z]+-)/;
const WORD = /^(?:[A-Z]{1,8}|[a-z]{0,19}(?:[A-Z][a-z]{1,15}){0,3})\d{0,8}$/;

/** Whether a user name reads as words, such as ann.lee or ci-bot2. Anything else may be a token. */
function isAccountName(user: string): boolean {
  return !TOKEN_PREFIX.test(user) && user.split(/[._+-]|%40|%2B/i).every((word) => WORD.test(word));
}

/** Messages never repeat the input here: it may hold a secret. */
function parseWithScheme(text: string): RemoteLocation {
  if (!URL.canParse(text)) throw new UsageError("The repository URL is malformed: check its host and port.");
  const url = new URL(text);
  const protocol = url.protocol.slice(0, -1);
  if (!PROTOCOLS.includes(protocol)) {
    throw new UsageError(`The repository URL starts with "${protocol}://". Use https, ssh, http or git.`);
  }
  if (url.password) throw new UsageError(`The repository URL holds a password. ${SECRET_ADVICE}`);
  if (!HOST.test(url.hostname) || !/^(?:\w[\w.-]*)?$/.test(protocol === "ssh" ? url.username : "")) {
    throw new UsageError("The repository URL has no valid host or user name.");
  }
  // Over HTTP, tokens are also passed as the user name or in the query.
  if (protocol !== "ssh" && !isAccountName(url.username)) url.username = "";
  url.search = url.hash = "";
  const [host, segments] = [url.hostname.toLowerCase(), segmentsOf(url.pathname)];
  return { url: url.href.replace(/\/+$/, ""), protocol, host, segments };
}

/** Reads a URL or `user@host:path`. Null for anything else, such as a local path. */
function remoteLocation(text: string): RemoteLocation | null {
  if (HAS_SCHEME.test(text)) return parseWithScheme(text);
  if (/^(?:[^/@]+:[^/]*@|[^/@]+@[\w-]+\.[\w.-]+\/)/.test(text))
    throw new UsageError(`The address holds a password or a token. ${SECRET_ADVICE}`);
  const { host, path: scpPath } = SCP_STYLE.exec(text)?.groups ?? {};
  if (!host || !scpPath) return null;
  if (PROTOCOLS.includes(host.toLowerCase())) {
    throw new UsageError(`The repository URL is malformed: it should start with "${host}://".`);
  }
  return { url: text, protocol: "ssh", host: host.toLowerCase(), segments: segmentsOf(scpPath) };
}

/** Where a URL that is stored, or that a forge sent, points. Null for a local path, or if it is malformed. */
export function storedLocation(url: string): RemoteLocation | null {
  try {
    return remoteLocation(url);
  } catch {
    return null;
  }
}

/** The same for every way to write one remote repository's address. Null for a local one. */
export function repositoryKey(url: string): string | null {
  const remote = storedLocation(url);
  return remote && [remote.host, ...remote.segments].join("/").toLowerCase();
}

/** The last two parts of a stored URL or path. */
export function repositoryName(url: string): Omit<RepositoryUrl, "url"> {
  return named(url, storedLocation(url)?.segments ?? segmentsOf(url));
}

const keyOf = (url: string): string => repositoryKey(url) ?? url.replace(/\/?\.git$/, "");

/** Lets a clone recognise its repository in a list that shows no path of the server. A CI job's URL may hold a login. */
export function addressHash(url: string): string {
  return hash("sha256", keyOf(url.replace(/^(https?:\/\/)[^/]*@/i, "$1")));
}

/** Whether two stored URLs or paths lead to one repository. */
export function isSameRepository(a: string, b: string): boolean {
  const [first, second] = [URL.parse(a), URL.parse(b)];
  // One protocol on two ports is two servers.
  if (first?.protocol === second?.protocol && first?.port !== second?.port) return false;
  return keyOf(a) === keyOf(b);
}

function localFolder(text: string): string {
  if (!/^file:\/\//i.test(text)) return path.resolve(text.replace(/^~(?=\/|$)/, homedir()));
  try {
    return path.resolve(fileURLToPath(text));
  } catch {
    throw new UsageError("The file URL is malformed: write it as file:///path/to/repository.");
  }
}

/** Why this path cannot be read as a repository, or null if it can. */
export function localRepositoryProblem(folder: string): string | null {
  const has = (name: string): boolean => existsSync(path.join(folder, name));
  if (!existsSync(folder)) return `${folder} does not exist.`;
  if (has(".git") || (has("HEAD") && has("objects"))) return null;
  return `${folder} is not a git repository. Give the folder that holds .git, or a bare repository.`;
}

function checkLimits(remote: RemoteLocation | null, { remoteOnly, hosts }: UrlLimits): void {
  if (remoteOnly && remote?.protocol !== "https" && remote?.protocol !== "ssh") {
    throw new UsageError("On a shared server only https and ssh URLs can be added here, and no local paths.");
  }
  const allows = (host: string): boolean =>
    hosts.some((allowed) => (allowed.startsWith("*.") ? host.endsWith(allowed.slice(1)) : host === allowed));
  if (remote && hosts.length > 0 && !allows(remote.host)) {
    throw new UsageError(`${remote.host} is not among this server's git hosts: ${hosts.join(", ")}.`);
  }
}

function named(url: string, segments: string[]): RepositoryUrl {
  const name = segments.at(-1);
  if (!name) throw new UsageError(`${url} names no repository: its path is missing.`);
  return { url, name, owner: segments.at(-2) ?? null };
}

/** Reads a URL, `user@host:path`, `github.com/owner/name` or a local path, as a user typed it. */
export function parseRepositoryUrl(input: string, limits: UrlLimits = NO_LIMITS): RepositoryUrl {
  const text = input.trim();
  if (!text) throw new UsageError("The repository's URL or path is empty.");
  if (text.startsWith("-")) throw new UsageError('A repository\'s URL or path cannot start with "-".');
  if (/\p{Cc}/u.test(text) || text.length > MAX_LENGTH) {
    throw new UsageError(`A repository's URL or path is one line of at most ${MAX_LENGTH} characters.`);
  }
  const isLocal = /^file:\/\//i.test(text) || (!limits.remoteOnly && existsSync(localFolder(text)));
  const remote = isLocal ? null : remoteLocation(WITHOUT_SCHEME.test(text) ? `https://${text}` : text);
  checkLimits(remote, limits);
  // Git takes what stands in "@[…]" for the host, even in the path, and so would leave the checked one.
  if (remote?.protocol === "ssh" && /(?:@|%40)(?:\[|%5b)/i.test(remote.segments.join("/"))) {
    throw new UsageError('The path of an ssh URL cannot hold "@[".');
  }
  if (remote) return named(remote.url, remote.segments);

  const folder = localFolder(text);
  const problem = localRepositoryProblem(folder);
  if (problem) throw new UsageError(problem);
  return named(folder, segmentsOf(folder));
}

/** Holds a name to the rules of `git check-ref-format --branch`, so it is never an option or a pattern. */
export function checkBranchName(branch: string): void {
  const isInvalid = /^$|^[-/]|^(?:@|HEAD)$|[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/\/|(?:^|\/)\.|\.lock(?:\/|$)|[/.]$/u;
  if (isInvalid.test(branch)) throw new UsageError(`${JSON.stringify(branch)} is not a valid branch name.`);
}
