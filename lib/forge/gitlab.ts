import * as z from "zod";
import type { ForgeClient } from "./client";
import {
  account,
  accountId,
  type Forge,
  type ForgeRepository,
  holdsGo,
  type PullRequest,
  type RepositoryRef,
  repositoryPath,
  time,
} from "./forge";
import { gitlabStatuses, looseId, mergeRequest, READ, WRITE } from "./gitlab-status";

const project = z
  .object({
    id: z.number(),
    path_with_namespace: repositoryPath,
    forked_from_project: z.unknown().optional(),
    archived: z.boolean().nullish(),
    marked_for_deletion_on: z.string().nullish(),
    last_activity_at: time,
  })
  .transform((found): ForgeRepository => ({
    forgeId: String(found.id),
    path: found.path_with_namespace,
    isFork: Boolean(found.forked_from_project),
    isArchived: Boolean(found.archived || found.marked_for_deletion_on),
    isMostlyGo: false,
    changedAt: found.last_activity_at,
  }));

const note = z
  .object({ id: looseId, author: account, body: z.string() })
  .transform(({ id, author, body }) => ({ id, body, authorId: author?.id }));

async function readMergeRequest(
  client: ForgeClient,
  { forgeId, path }: RepositoryRef,
  number: number,
): Promise<PullRequest> {
  const [root, name] = [`/projects/${forgeId}/merge_requests/${number}`, `${path}!${number}`];
  const read = (): Promise<z.infer<typeof mergeRequest>> =>
    client.call({ path: root, reply: mergeRequest, purpose: `read ${name}`, needs: READ });
  const request = await read();
  const commenting = { purpose: `comment on ${name}`, needs: WRITE };
  return {
    isOpen: request.state === "opened",
    head: request.sha,
    headRef: `refs/merge-requests/${number}/head`,
    baseBranch: request.target_branch,
    ...gitlabStatuses(client, { forgeId, path, number, request, readAgain: read }),
    ownAccount: () => client.call({ ...commenting, path: "/user", reply: accountId }),
    comments: () =>
      client.all({ ...commenting, path: `${root}/notes`, query: { per_page: 100 }, reply: note.array() }),
    async writeComment(body, id) {
      const path = id ? `${root}/notes/${id}` : `${root}/notes`;
      await client.call({ ...commenting, method: id ? "PUT" : "POST", path, body: { body }, reply: note });
    },
  };
}

export function gitlab(client: ForgeClient, group: string): Forge {
  return {
    repositories: () =>
      client.pages({
        path: `/groups/${encodeURIComponent(group)}/projects`,
        query: { include_subgroups: true, with_shared: false, order_by: "id", sort: "asc", per_page: 100 },
        reply: project.array(),
        purpose: `list the projects of the group ${group}`,
        needs: READ,
      }),
    repository: ({ forgeId, path }) =>
      client.call({ path: `/projects/${forgeId}`, reply: project, purpose: `read ${path}`, needs: READ }),
    repositoryAt: (path) =>
      client.call({
        path: `/projects/${encodeURIComponent(path)}`,
        reply: project,
        purpose: `read ${path}`,
        needs: READ,
      }),
    hasGo: ({ forgeId, path }) =>
      client.call({
        path: `/projects/${forgeId}/languages`,
        reply: holdsGo,
        purpose: `read the languages of ${path}`,
        needs: READ,
      }),
    requestsFrom: ({ forgeId, path }, branch) =>
      client.all({
        path: `/projects/${forgeId}/merge_requests`,
        query: { state: "opened", source_branch: branch, per_page: 100 },
        reply: z
          .object({ iid: looseId })
          .transform(({ iid }) => iid)
          .array(),
        purpose: `list the merge requests of ${path}`,
        needs: READ,
      }),
    pullRequest: (ref, number) => readMergeRequest(client, ref, number),
  };
}
