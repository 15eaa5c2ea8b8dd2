// What each git host sends, and how it proves that it is the sender.
import * as z from "zod";
import { repositoryPath } from "@/lib/forge/forge";
import type { PullRequestEvent } from "@/prisma/store/connections/work";
import type { Push } from "@/prisma/store/repositories/pushes";
import {
  GITEA_SIGNATURE,
  GITHUB_SIGNATURE,
  GITLAB_TOKEN,
  type Proof,
  STANDARD_SIGNATURE,
} from "./webhook-proofs";

export interface GitHost {
  /** Any one of them is enough. */
  proofs: Proof[];
  eventHeader: string;
  pushEvents: string[];
  push: z.ZodType<Push>;
  pullRequestEvent: string;
  /** Undefined for an action that can change neither the head nor the base. */
  pullRequest: z.ZodType<PullRequestEvent | undefined>;
}

const optionalText = z.string().nullish();

function pushOf(
  ref: string,
  { default_branch, ...addresses }: Record<string, string | null | undefined>,
): Push {
  const urls = Object.values(addresses).filter((url) => typeof url === "string");
  return { ref, urls, defaultBranch: default_branch ?? undefined };
}

export const GITHUB: GitHost = {
  proofs: [GITHUB_SIGNATURE],
  eventHeader: "x-github-event",
  pushEvents: ["push"],
  push: z
    .object({
      ref: z.string(),
      repository: z.object({
        clone_url: optionalText,
        ssh_url: optionalText,
        html_url: optionalText,
        default_branch: optionalText,
      }),
    })
    .transform(({ ref, repository }) => pushOf(ref, repository)),
  pullRequestEvent: "pull_request",
  pullRequest: z
    .object({
      action: z.string(),
      number: z.int().positive(),
      pull_request: z.object({ head: z.object({ sha: z.string() }) }),
      repository: z.object({ id: z.int(), full_name: repositoryPath, html_url: z.string() }),
    })
    .transform(({ action, number, pull_request, repository: { id, full_name, html_url } }) =>
      /^(?:opened|reopened|synchronized?|edited)$/.test(action)
        ? { forgeId: String(id), path: full_name, webUrl: html_url, number, head: pull_request.head.sha }
        : undefined,
    ),
};

/** Forgejo sends Gitea's headers too. */
export const GITEA: GitHost = { ...GITHUB, proofs: [GITEA_SIGNATURE], eventHeader: "x-gitea-event" };

export const GITLAB: GitHost = {
  proofs: [GITLAB_TOKEN, STANDARD_SIGNATURE],
  eventHeader: "x-gitlab-event",
  pushEvents: ["Push Hook", "Tag Push Hook"],
  push: z
    .object({
      ref: z.string(),
      project: z.object({
        git_http_url: optionalText,
        git_ssh_url: optionalText,
        web_url: optionalText,
        default_branch: optionalText,
      }),
    })
    .transform(({ ref, project }) => pushOf(ref, project)),
  pullRequestEvent: "Merge Request Hook",
  pullRequest: z
    .object({
      object_attributes: z.object({
        action: optionalText,
        iid: z.int().positive(),
        last_commit: z.object({ id: z.string() }).nullish(),
      }),
      project: z.object({ id: z.int(), path_with_namespace: repositoryPath, web_url: z.string() }),
    })
    .transform(({ object_attributes: { action, iid, last_commit }, project }) =>
      /^(?:open|reopen|update)$/.test(action ?? "update")
        ? {
            forgeId: String(project.id),
            path: project.path_with_namespace,
            webUrl: project.web_url,
            number: iid,
            head: last_commit?.id,
          }
        : undefined,
    ),
};
