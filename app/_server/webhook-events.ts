// What each git host sends, and how it proves that it is the sender.
import type { IncomingHttpHeaders } from "node:http";
import * as z from "zod";
import { commitHash, repositoryPath } from "@/lib/forge/forge";
import type { CheckEvent, EventSource } from "@/prisma/store/connections/work";
import type { Push } from "@/prisma/store/repositories/pushes";
import {
  GITEA_SIGNATURE,
  GITHUB_SIGNATURE,
  GITLAB_TOKEN,
  type Proof,
  STANDARD_SIGNATURE,
} from "./webhook-proofs";

/** Empty for an event that calls for no work. */
export interface WebhookEvent {
  pushes?: Push[];
  check?: CheckEvent;
}

export interface GitHost {
  /** Any one of them is enough. */
  proofs: Proof[];
  eventName(headers: IncomingHttpHeaders, body: unknown): string;
  /** By name. All other events are ignored. */
  events: Map<string, z.ZodType<WebhookEvent>>;
}

const optionalText = z.string().nullish();

function pushesOf(
  refs: string[],
  { default_branch, ...addresses }: Record<string, string | null | undefined>,
): WebhookEvent {
  const urls = Object.values(addresses).filter((url) => typeof url === "string");
  return { pushes: refs.map((ref) => ({ ref, urls, defaultBranch: default_branch ?? undefined })) };
}

const githubRepository = z
  .object({ id: z.int(), full_name: repositoryPath, html_url: z.string() })
  .transform(({ id, full_name, html_url }): EventSource => ({
    forgeId: String(id),
    path: full_name,
    webUrl: html_url,
  }));

const githubPush = z
  .object({
    ref: z.string(),
    repository: z.object({
      clone_url: optionalText,
      ssh_url: optionalText,
      html_url: optionalText,
      default_branch: optionalText,
    }),
  })
  .transform(({ ref, repository }) => pushesOf([ref], repository));

const githubPullRequest = z
  .object({
    action: z.string(),
    number: z.int().positive(),
    pull_request: z.object({ head: z.object({ sha: z.string() }) }),
    repository: githubRepository,
  })
  .transform(({ action, number, pull_request, repository }): WebhookEvent =>
    // Other actions change neither the head nor the base.
    /^(?:opened|reopened|synchronized?|edited)$/.test(action)
      ? { check: { ...repository, number, head: pull_request.head.sha } }
      : {},
  );

const branchRef = z.string().transform((ref) => ref.replace(/^refs\/heads\//, ""));

const githubMergeGroup = z
  .object({
    action: z.string(),
    merge_group: z.object({ head_sha: commitHash, head_ref: branchRef, base_ref: branchRef }),
    repository: githubRepository,
  })
  .transform(({ action, merge_group: { head_sha, head_ref, base_ref }, repository }): WebhookEvent => {
    // A group that is "destroyed" replaces its own job, and so ends it.
    const isOpen = action === "checks_requested";
    const mergeGroup = { isOpen, head: head_sha, headRef: `refs/heads/${head_ref}`, baseBranch: base_ref };
    return { check: { ...repository, mergeGroup } };
  });

export const GITHUB: GitHost = {
  proofs: [GITHUB_SIGNATURE],
  eventName: (headers) => String(headers["x-github-event"]),
  events: new Map<string, z.ZodType<WebhookEvent>>([
    ["push", githubPush],
    ["pull_request", githubPullRequest],
    ["merge_group", githubMergeGroup],
  ]),
};

/** Forgejo sends Gitea's headers too. */
export const GITEA: GitHost = {
  ...GITHUB,
  proofs: [GITEA_SIGNATURE],
  eventName: (headers) => String(headers["x-gitea-event"]),
};

const gitlabProject = z
  .object({ id: z.int(), path_with_namespace: repositoryPath, web_url: z.string() })
  .transform(({ id, path_with_namespace, web_url }): EventSource => ({
    forgeId: String(id),
    path: path_with_namespace,
    webUrl: web_url,
  }));

const gitlabAddresses = z.object({
  git_http_url: optionalText,
  git_ssh_url: optionalText,
  web_url: optionalText,
  default_branch: optionalText,
});

const gitlabPush = z
  .object({ ref: z.string(), project: gitlabAddresses })
  .transform(({ ref, project }) => pushesOf([ref], project));

/** What a system hook sends by default, in place of pushes. */
const gitlabRepositoryUpdate = z
  .object({ refs: z.string().array(), project: gitlabAddresses })
  .transform(({ refs, project }) => pushesOf(refs, project));

const gitlabMergeRequest = z
  .object({
    object_attributes: z.object({
      action: optionalText,
      iid: z.int().positive(),
      last_commit: z.object({ id: z.string() }).nullish(),
    }),
    project: gitlabProject,
  })
  .transform(({ object_attributes: { action, iid, last_commit }, project }): WebhookEvent =>
    /^(?:open|reopen|update)$/.test(action ?? "update")
      ? { check: { ...project, number: iid, head: last_commit?.id } }
      : {},
  );

const gitlabPipeline = z
  .object({
    object_attributes: z.object({
      id: z.int(),
      ref: z.string(),
      tag: z.boolean().nullish(),
      source: optionalText,
    }),
    merge_request: z.object({ iid: z.int().positive(), target_project_id: z.int() }).nullish(),
    project: gitlabProject,
  })
  .transform(({ object_attributes: { id, ref, tag, source }, merge_request, project }): WebhookEvent => {
    // An external pipeline is made by a status, such as ours. A child is never a request's head pipeline.
    if (tag || source === "external" || source === "parent_pipeline") return {};
    // A fork's pipeline belongs to a request of the target project.
    const forgeId = String(merge_request?.target_project_id ?? project.forgeId);
    return { check: { ...project, forgeId, pipeline: { id, branch: ref, number: merge_request?.iid } } };
  });

export const GITLAB: GitHost = {
  proofs: [GITLAB_TOKEN, STANDARD_SIGNATURE],
  eventName(headers, body) {
    // "Merge Request Hook" becomes merge_request. A system hook has one header for all, and its kind in the body.
    const name = String(headers["x-gitlab-event"])
      .replace(/ Hook$/, "")
      .replaceAll(" ", "_")
      .toLowerCase();
    const { object_kind, event_name } = Object(body) as Record<string, unknown>;
    return name === "system" ? String(object_kind ?? event_name) : name;
  },
  events: new Map<string, z.ZodType<WebhookEvent>>([
    ["push", gitlabPush],
    ["tag_push", gitlabPush],
    ["repository_update", gitlabRepositoryUpdate],
    ["merge_request", gitlabMergeRequest],
    ["pipeline", gitlabPipeline],
  ]),
};
