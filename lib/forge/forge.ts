// All that Idiometer asks of GitHub, GitLab and Gitea.
import * as z from "zod";
import { isSameRepository, storedLocation } from "@/lib/git-url";

export const FORGE_NAMES = { github: "GitHub", gitlab: "GitLab", gitea: "Gitea" };
export type Kind = keyof typeof FORGE_NAMES;
export const KINDS = Object.keys(FORGE_NAMES) as [Kind, ...Kind[]];

/** An organisation or group. */
export interface Organisation {
  kind: Kind;
  url: string;
  /** The forge's own address: the start of `url`. */
  forgeUrl: string;
}

export const ownerOf = ({ url, forgeUrl }: Omit<Organisation, "kind">): string =>
  url.slice(forgeUrl.length + 1);

/** The path, such as acme/shop, of a git URL on this forge. Undefined for a URL that leads elsewhere. */
export function pathOnForge({ forgeUrl }: Pick<Organisation, "forgeUrl">, url: string): string | undefined {
  const location = storedLocation(url);
  if (!location) return undefined;
  // A forge may be served under a path, which its SSH addresses leave out.
  const forge = new URL(forgeUrl);
  const isSsh = location.protocol === "ssh";
  const path = location.segments
    .slice(isSsh ? 0 : forge.pathname.split("/").filter(Boolean).length)
    .join("/");
  const isHere = isSameRepository(url, `${isSsh ? forge.origin : forgeUrl}/${path}`);
  return isHere && repositoryPath.safeParse(path).success ? path : undefined;
}

export interface ForgeRepository {
  /** Stays the same when it is renamed. */
  forgeId: string;
  /** Such as acme/shop. */
  path: string;
  isFork: boolean;
  isArchived: boolean;
  /** Known from the list already, which saves a request. */
  isMostlyGo: boolean;
  changedAt: Date | undefined;
}

export interface Status {
  state: "pending" | "success" | "failure" | "error";
  description: string;
  url: string | undefined;
}

export interface ForgeComment {
  id: number;
  authorId: number | undefined;
  body: string;
}

/** A pull request, or a group of them in GitHub's merge queue, as it stood when it was read. */
export interface Change {
  isOpen: boolean;
  head: string;
  /** Where the repository itself holds the head, also that of a fork. */
  headRef: string;
  baseBranch: string;
  /** Sets it on `head`. Gives the id of the account that did so, if the forge tells it. */
  setStatus(status: Status): Promise<number | undefined>;
  /** Called last, with the final status, on a forge where the place for it may appear only later. */
  confirmStatus?(status: Status): Promise<void>;
}

export type MergeGroup = Pick<Change, "isOpen" | "head" | "headRef" | "baseBranch">;

export interface PullRequest extends Change {
  /** The id of the token's account. */
  ownAccount(): Promise<number>;
  comments(): Promise<ForgeComment[]>;
  /** Adds a comment, or with `id` replaces one. */
  writeComment(body: string, id?: number): Promise<void>;
}

export type RepositoryRef = Pick<ForgeRepository, "forgeId" | "path">;

export interface Forge {
  /** A page at a time. It throws rather than end early. */
  repositories(): AsyncIterable<ForgeRepository[]>;
  repository(ref: RepositoryRef): Promise<ForgeRepository>;
  /** A former path leads to the repository that was renamed or moved. */
  repositoryAt(path: string): Promise<ForgeRepository>;
  /** Undefined while the forge has detected no language at all. */
  hasGo(ref: RepositoryRef): Promise<boolean | undefined>;
  pullRequest(ref: RepositoryRef, number: number): Promise<PullRequest>;
  /** Only GitHub has these. */
  mergeGroup?(ref: RepositoryRef, group: MergeGroup): Change;
  /** The numbers of the open requests from a branch. Only GitLab's pipelines need it. */
  requestsFrom?(ref: RepositoryRef, branch: string): Promise<number[]>;
}

export const STATUS_NAME = "idiometer";

// These go into URLs and git's arguments, so a reply is not taken on trust.
export const repositoryPath = z.string().regex(/^(?!(?:.*\/)?\.\.?(?:\/|$))[\w.+-]+(?:\/[\w.+-]+)+$/);
export const commitHash = z.string().regex(/^(?:[\da-f]{40}|[\da-f]{64})$/);

export const account = z.object({ id: z.number() }).nullish();
export const accountId = z.object({ id: z.number() }).transform(({ id }) => id);
export const time = z
  .string()
  .nullish()
  .transform((text) => (text ? new Date(text) : undefined));
export const holdsGo = z
  .record(z.string(), z.number())
  .nullable()
  .transform((languages) =>
    Object.keys(languages ?? {}).length > 0 ? languages?.Go !== undefined : undefined,
  );
