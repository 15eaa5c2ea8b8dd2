/** Gets one repository ready for a preview. It only reads the clone, so it needs no lock. */
import { join } from "node:path";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { loadPolicy } from "@/rules/policy/load";
import { type Policy, POLICY_FILE, PolicyFault } from "@/rules/policy/policy";
import type { PolicySource } from "@/rules/policy/yaml-file";
import { checkCustom } from "@/checker/engine/check-custom";
import { readFileAt, treeAt } from "@/checker/git/blobs";
import { readIntactManifest } from "@/checker/git/clone-manifest";
import { fetchRepository } from "@/checker/git/remote";
import { cloneOf } from "@/worker/sync/clones";
import { readConfigIn } from "@/worker/sync/golangci";

export type TriedRepository = Pick<
  Repository,
  "id" | "name" | "url" | "branch" | "team" | "golangci" | "goodPolicy" | "goodGolangci"
>;

export interface Draft {
  inForce: PolicySource | undefined;
  draft: PolicySource;
  /** Takes the clones that this machine lacks, as when another worker syncs them. */
  scratch: string;
}

/** A repository with its whole policy, under the organisation's as it is and as drafted. */
export interface Trial {
  repository: TriedRepository;
  gitDir: string;
  tip: string;
  before: Policy;
  after: Policy;
  /** What the draft makes wrong in the repository's own policy. */
  breakage?: string;
}

type Clone = Pick<Trial, "repository" | "gitDir" | "tip">;

/** Falls back as a sync does: to the last own policy that was good, and then to none. */
async function policyUnder(
  { repository, gitDir, tip }: Clone,
  organisation: PolicySource | undefined,
): Promise<{ policy: Policy; fault?: string }> {
  const load = (text: Buffer | string | null | undefined): Promise<Policy> =>
    loadPolicy(
      {
        organisation,
        repository: text ? { file: POLICY_FILE, text } : undefined,
        golangci: {
          isFollowed: repository.golangci,
          read: async (named) =>
            (await readConfigIn(await treeAt(gitDir, tip), named, repository.goodGolangci)).config,
        },
      },
      checkCustom,
    );
  try {
    return { policy: await load(await readFileAt(gitDir, tip, POLICY_FILE)) };
  } catch (error) {
    if (!(error instanceof PolicyFault)) throw error;
    return { policy: await load(repository.goodPolicy).catch(() => load(null)), fault: error.message };
  }
}

/** Undefined for a repository with no commits. */
export async function prepareTrial(repository: TriedRepository, draft: Draft): Promise<Trial | undefined> {
  const { id, url, branch } = repository;
  const own = await readIntactManifest(cloneOf(id));
  const { gitDir, tip } = own
    ? { gitDir: cloneOf(id), tip: own.tip }
    : await fetchRepository({ url, branch, gitDir: join(draft.scratch, `${id}.git`) });
  if (!tip) return undefined;
  const clone = { repository, gitDir, tip };
  const [before, after] = [await policyUnder(clone, draft.inForce), await policyUnder(clone, draft.draft)];
  return {
    ...clone,
    before: before.policy,
    after: after.policy,
    breakage: after.fault === before.fault ? undefined : after.fault,
  };
}
