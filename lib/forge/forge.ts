// All that Idiometer asks of GitHub, GitLab and Gitea.
import * as z from "zod";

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

export interface ForgeRepository {
  /** Outlasts a rename. */
  forgeId: string;
  /** Such as acme/shop. */
  path: string;
  isFork: boolean;
  isArchived: boolean;
  /** Known from the list already, which spares a request. */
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

/** As it stood when it was read. */
export interface PullRequest {
  isOpen: boolean;
  head: string;
  /** Where the repository itself holds the head, also that of a fork. */
  headRef: string;
  baseBranch: string;
  /** Sets it on `head`, and gives the id of the account that did so. */
  setStatus(status: Status): Promise<number | undefined>;
  comments(): Promise<ForgeComment[]>;
  /** Adds a comment, or with `id` replaces one. */
  writeComment(body: string, id?: number): Promise<void>;
}

export type RepositoryRef = Pick<ForgeRepository, "forgeId" | "path">;

export interface Forge {
  /** A page at a time. It throws rather than end early. */
  repositories(): AsyncIterable<ForgeRepository[]>;
  repository(ref: RepositoryRef): Promise<ForgeRepository>;
  hasGo(ref: RepositoryRef): Promise<boolean>;
  pullRequest(ref: RepositoryRef, number: number): Promise<PullRequest>;
}

export const STATUS_NAME = "idiometer";

// These go into URLs and git's arguments, so a reply is not taken on trust.
export const repositoryPath = z.string().regex(/^(?!(?:.*\/)?\.\.?(?:\/|$))[\w.+-]+(?:\/[\w.+-]+)+$/);
export const commitHash = z.string().regex(/^(?:[\da-f]{40}|[\da-f]{64})$/);

export const account = z.object({ id: z.number() }).nullish();
export const time = z
  .string()
  .nullish()
  .transform((text) => (text ? new Date(text) : undefined));
export const holdsGo = z
  .record(z.string(), z.number())
  .nullable()
  .transform((languages) => languages?.Go !== undefined);
