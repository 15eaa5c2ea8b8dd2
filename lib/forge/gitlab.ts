import * as z from "zod";
import type { ForgeClient } from "./client";
import {
  account,
  commitHash,
  type Forge,
  type ForgeRepository,
  holdsGo,
  type PullRequest,
  type RepositoryRef,
  repositoryPath,
  type Status,
  STATUS_NAME,
  time,
} from "./forge";
import { isRefusedWith } from "./refusals";

const READ = "the scope read_api, and the role Reporter";
const WRITE = "the scope api, and the role Developer";

/** GitLab has no state for an error. "canceled" is neither a pass nor a failure. */
const STATES = { pending: "running", success: "success", failure: "failed", error: "canceled" };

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

/** GitLab's description of its API has some ids as text, and its manual as numbers. */
const looseId = z.coerce.number();

const mergeRequest = z.object({
  state: z.string(),
  sha: commitHash,
  source_branch: z.string(),
  target_branch: z.string(),
  source_project_id: looseId.nullable(),
  head_pipeline: z.object({ id: z.number(), project_id: z.number(), sha: z.string() }).nullish(),
});

const note = z
  .object({ id: looseId, author: account, body: z.string() })
  .transform(({ id, author, body }) => ({ id, body, authorId: author?.id }));

async function readMergeRequest(
  client: ForgeClient,
  { forgeId, path }: RepositoryRef,
  number: number,
): Promise<PullRequest> {
  const [root, name] = [`/projects/${forgeId}/merge_requests/${number}`, `${path}!${number}`];
  const request = await client.call({
    path: root,
    reply: mergeRequest,
    purpose: `read ${name}`,
    needs: READ,
  });
  const { sha, head_pipeline: pipeline } = request;
  const headRef = `refs/merge-requests/${number}/head`;
  const commenting = { purpose: `comment on ${name}`, needs: WRITE };

  const post = (
    projectId: unknown,
    place: object,
    { state, description, url }: Status,
  ): Promise<number | undefined> =>
    client.call({
      method: "POST",
      path: `/projects/${projectId}/statuses/${sha}`,
      body: { ...place, state: STATES[state], name: STATUS_NAME, description, target_url: url },
      reply: z.object({ author: account }).transform(({ author }) => author?.id),
      purpose: `set the status of ${name}`,
      needs: WRITE,
    });

  async function setStatus(status: Status): Promise<number | undefined> {
    try {
      // A status joins the request's pipeline, because one of its own would take that pipeline's place.
      return await (pipeline?.sha === sha
        ? post(pipeline.project_id, { pipeline_id: pipeline.id }, status)
        : post(request.source_project_id ?? forgeId, { ref: request.source_branch }, status));
    } catch (error) {
      // The token may have no rights in a fork.
      if (!isRefusedWith(error, 403, 404) || String(request.source_project_id) === forgeId) throw error;
      return post(forgeId, { ref: headRef }, status);
    }
  }

  return {
    isOpen: request.state === "opened",
    head: sha,
    headRef,
    baseBranch: request.target_branch,
    setStatus: (status) =>
      setStatus(status).catch((error: unknown) => {
        // GitLab refuses "running" for a status that is running already.
        if (status.state === "pending" && isRefusedWith(error, 400)) return undefined;
        throw error;
      }),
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
    hasGo: ({ forgeId, path }) =>
      client.call({
        path: `/projects/${forgeId}/languages`,
        reply: holdsGo,
        purpose: `read the languages of ${path}`,
        needs: READ,
      }),
    pullRequest: (ref, number) => readMergeRequest(client, ref, number),
  };
}
