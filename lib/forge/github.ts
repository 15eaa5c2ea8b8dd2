// GitHub, and Gitea and Forgejo, whose API follows GitHub's.
import * as z from "zod";
import type { ForgeClient } from "./client";
import {
  account,
  accountId,
  type Change,
  commitHash,
  type Forge,
  type ForgeRepository,
  holdsGo,
  type RepositoryRef,
  repositoryPath,
  STATUS_NAME,
  time,
} from "./forge";

interface Flavour {
  /** Oldest first, so that a repository made meanwhile shifts no page. */
  listing: Record<string, string | number>;
  commentPaging: Record<string, number>;
  pathOf(ref: RepositoryRef): string;
  needs: Record<"list" | "read" | "pull" | "status" | "comment", string>;
}

export const GITHUB: Flavour = {
  listing: { per_page: 100, type: "all", sort: "created", direction: "asc" },
  commentPaging: { per_page: 100 },
  // An old name redirects.
  pathOf: ({ path }) => `/repos/${path}`,
  needs: {
    list: '"Metadata: read" (classic: the scope repo)',
    read: '"Metadata: read" (classic: the scope repo)',
    pull: '"Pull requests: read" (classic: the scope repo)',
    status: '"Commit statuses: write" (classic: the scope repo)',
    comment: '"Pull requests: write" (classic: the scope repo)',
  },
};

export const GITEA: Flavour = {
  listing: { limit: 50 },
  commentPaging: {},
  pathOf: ({ forgeId }) => `/repositories/${forgeId}`,
  needs: {
    list: "the scope read:organization",
    read: "the scope read:repository",
    pull: "the scope read:repository",
    status: "the scope write:repository, and write access",
    comment: "the scope write:issue",
  },
};

const repository = z
  .object({
    id: z.number(),
    full_name: repositoryPath,
    fork: z.boolean(),
    archived: z.boolean().optional(),
    language: z.string().nullish(),
    pushed_at: time,
    updated_at: time,
  })
  .transform((found): ForgeRepository => ({
    forgeId: String(found.id),
    path: found.full_name,
    isFork: found.fork,
    isArchived: found.archived ?? false,
    isMostlyGo: found.language === "Go",
    changedAt: found.pushed_at ?? found.updated_at,
  }));

const pull = z.object({
  state: z.string(),
  head: z.object({ sha: commitHash }),
  base: z.object({ ref: z.string() }),
});

const comment = z
  .object({ id: z.number(), user: account, body: z.string().default("") })
  .transform(({ id, user, body }) => ({ id, body, authorId: user?.id }));

export function githubLike(client: ForgeClient, owner: string, flavour: Flavour): Forge {
  const { needs } = flavour;
  const statusSetter =
    (path: string, sha: string, name: string): Change["setStatus"] =>
    ({ state, description, url }) =>
      client.call({
        method: "POST",
        path: `/repos/${path}/statuses/${sha}`,
        body: { state, description, context: STATUS_NAME, target_url: url },
        reply: z.object({ creator: account }).transform(({ creator }) => creator?.id),
        purpose: `set the status of ${name}`,
        needs: needs.status,
      });
  return {
    repositories: () =>
      client.pages({
        path: `/orgs/${owner}/repos`,
        query: flavour.listing,
        reply: repository.array(),
        purpose: `list the repositories of the organisation ${owner}`,
        needs: needs.list,
      }),
    repository: (ref) =>
      client.call({
        path: flavour.pathOf(ref),
        reply: repository,
        purpose: `read ${ref.path}`,
        needs: needs.read,
      }),
    repositoryAt: (path) =>
      client.call({ path: `/repos/${path}`, reply: repository, purpose: `read ${path}`, needs: needs.read }),
    hasGo: ({ path }) =>
      client.call({
        path: `/repos/${path}/languages`,
        reply: holdsGo,
        purpose: `read the languages of ${path}`,
        needs: needs.read,
      }),
    mergeGroup: ({ path }, group) => ({
      ...group,
      setStatus: statusSetter(path, group.head, `a merge group of ${path}`),
    }),
    async pullRequest({ path }, number) {
      const [root, name] = [`/repos/${path}`, `${path}#${number}`];
      const { state, head, base } = await client.call({
        path: `${root}/pulls/${number}`,
        reply: pull,
        purpose: `read ${name}`,
        needs: needs.pull,
      });
      const commenting = { purpose: `comment on ${name}`, needs: needs.comment };
      const commentsPath = `${root}/issues/${number}/comments`;
      return {
        isOpen: state === "open",
        head: head.sha,
        headRef: `refs/pull/${number}/head`,
        baseBranch: base.ref,
        setStatus: statusSetter(path, head.sha, name),
        ownAccount: () => client.call({ ...commenting, path: "/user", reply: accountId }),
        comments: () =>
          client.all({
            ...commenting,
            path: commentsPath,
            query: flavour.commentPaging,
            reply: comment.array(),
          }),
        async writeComment(body, id) {
          await client.call({
            ...commenting,
            method: id ? "PATCH" : "POST",
            path: id ? `${root}/issues/comments/${id}` : commentsPath,
            body: { body },
            reply: comment,
          });
        },
      };
    },
  };
}
