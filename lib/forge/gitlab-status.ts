/**
 * On GitLab a status blocks a merge only as a job of the merge request's head pipeline. Posted anywhere else,
 * it gets a pipeline of its own, which the head pipeline outranks. The head pipeline may run on a merge commit
 * instead of the request's own, and may not exist yet when the webhook comes. So the request is read again
 * before each status, and watched for a short while after the last.
 */
import * as z from "zod";
import type { ForgeClient } from "./client";
import { account, commitHash, type PullRequest, type RepositoryRef, type Status, STATUS_NAME } from "./forge";
import { isRefusedWith, unlessMissing } from "./refusals";

export const READ = "the scope read_api, and the role Reporter";
export const WRITE = "the scope api, and the role Developer";

/** GitLab has no state for an error. "canceled" is neither a pass nor a failure. */
const STATES = { pending: "running", success: "success", failure: "failed", error: "canceled" };
const PIPELINE_WAIT_MS = 30_000;
const READ_EVERY_MS = 3_000;

/** GitLab's description of its API has some ids as text, and its manual as numbers. */
export const looseId = z.coerce.number();

const pipeline = z.object({
  id: z.number(),
  project_id: z.number(),
  sha: commitHash,
  ref: z.string().nullish(),
  source: z.string().nullish(),
  status: z.string().nullish(),
});
type Pipeline = z.infer<typeof pipeline>;

export const mergeRequest = z.object({
  state: z.string(),
  sha: commitHash,
  source_branch: z.string(),
  target_branch: z.string(),
  source_project_id: looseId.nullable(),
  /** Null until there is one. Left out where the token may read no pipelines, as when CI/CD is off. */
  head_pipeline: pipeline.nullish(),
});
type MergeRequest = z.infer<typeof mergeRequest>;

interface Target extends RepositoryRef {
  number: number;
  /** As it was when the check began. */
  request: MergeRequest;
  readAgain(): Promise<MergeRequest>;
}

export function gitlabStatuses(
  client: ForgeClient,
  { forgeId, path, number, request, readAgain }: Target,
): Pick<PullRequest, "setStatus" | "confirmStatus"> {
  const { sha, source_project_id: sourceProject } = request;
  const purpose = `set the status of ${path}!${number}`;
  const deadline = Date.now() + PIPELINE_WAIT_MS;
  /** The pipelines that have a status of this check, by id. None may be left running. */
  const joined = new Map<number, Pipeline>();
  let hasOwnPipeline = false;

  /** Just after a push, the head pipeline is still that of the commit before. */
  async function isForHead({ sha: built, ref, status, project_id }: Pipeline): Promise<boolean> {
    if (built === sha) return true;
    // A push takes a request off the train, and a train's commit may be squashed or rebased.
    if (ref === `refs/merge-requests/${number}/train`)
      return !/^(?:success|failed|cancel)/.test(status ?? "");
    if (ref !== `refs/merge-requests/${number}/merge`) return false;
    const reply = z.object({ parent_ids: z.string().array() });
    const commit = await client
      .call({ path: `/projects/${project_id}/repository/commits/${built}`, reply, purpose, needs: READ })
      .catch(unlessMissing);
    return commit?.parent_ids.includes(sha) ?? false;
  }

  async function findHeadPipeline(): Promise<Pipeline | "none yet" | "none" | "superseded"> {
    const { sha: newest, head_pipeline: found } = await readAgain();
    if (newest !== sha) return "superseded";
    if (found === undefined) return "none";
    return found && (joined.has(found.id) || (await isForHead(found))) ? found : "none yet";
  }

  function post(
    project: unknown,
    commit: string,
    where: object,
    status: Status,
  ): Promise<number | undefined> {
    const { state, description, url } = status;
    return client
      .call({
        method: "POST",
        path: `/projects/${project}/statuses/${commit}`,
        body: { ...where, state: STATES[state], name: STATUS_NAME, description, target_url: url },
        reply: z.object({ author: account }).transform(({ author }) => author?.id),
        purpose,
        needs: `${WRITE}. If the source branch is protected, it must also be allowed to merge into that branch`,
      })
      .catch((error: unknown) => {
        // GitLab refuses "running" for a status that is running already.
        if (state === "pending" && isRefusedWith(error, 400)) return undefined;
        throw error;
      });
  }

  /** Where the token has no rights in a fork, the status is set in the target project. */
  function orInTarget(project: unknown, status: Status): (error: unknown) => Promise<number | undefined> {
    return (error) => {
      if (!isRefusedWith(error, 403, 404) || String(project) === forgeId) throw error;
      return post(forgeId, sha, { ref: `refs/merge-requests/${number}/head` }, status);
    };
  }

  function postTo(target: Pipeline, status: Status): Promise<number | undefined> {
    const { id, project_id: project } = target;
    joined.set(id, target);
    return post(project, target.sha, { pipeline_id: id }, status).catch(orInTarget(project, status));
  }

  function postAlone(status: Status): Promise<number | undefined> {
    const project = sourceProject ?? forgeId;
    hasOwnPipeline = true;
    return post(project, sha, { ref: request.source_branch }, status).catch(orInTarget(project, status));
  }

  return {
    async setStatus(status) {
      const head = await findHeadPipeline();
      if (head === "none") return postAlone(status);
      if (typeof head === "object") joined.set(head.id, head);
      let author: number | undefined;
      for (const each of [...joined.values()].reverse()) author = await postTo(each, status);
      return author;
    },
    async confirmStatus(status) {
      while (!hasOwnPipeline) {
        const head = await findHeadPipeline();
        if (head === "superseded") return;
        const isLate = head === "none" || Date.now() >= deadline;
        if (typeof head === "object") {
          if (!joined.has(head.id)) await postTo(head, status);
          // A merge request's pipeline may still replace a branch's, which must not hide a failure.
          if (isLate || status.state === "success" || head.source === "merge_request_event") return;
        } else if (isLate) return void (await postAlone(status));
        await client.sleep(READ_EVERY_MS);
      }
    },
  };
}
