import type { Repository } from "@/prisma/store/repositories/repositories";
import { PolicyError } from "@/rules/policy/problems";
import { type Policy, POLICY_FILE } from "@/rules/policy/policy";
import { checkCommit, type CommitCheck } from "@/checker/check/change";
import { withObjects } from "@/checker/check/git-objects";
import { policyOfTree } from "@/checker/check/tree-policy";
import { treeAt } from "@/checker/git/blobs";
import { resolvePolicy } from "@/checker/resolve-policy";
import type { SyncContext } from "@/worker/sync/context";
import { policyInputsOf } from "@/worker/sync/policy-fallback";

export interface ChangeResult extends CommitCheck {
  policy: Policy;
  /** What is wrong with the policy file as the change leaves it. */
  brokenPolicy: string | undefined;
}

interface Commits {
  gitDir: string;
  head: string;
  target: string;
  /** The tip of the tracked branch. */
  tracked: string;
}

function policyFault(
  { orgConfig }: SyncContext,
  { gitDir, head }: Commits,
  base: string,
): Promise<string | undefined> {
  return withObjects(gitDir, async (objects) => {
    const [before, after] = [await objects.commit(base), await objects.commit(head)];
    if (before.blobOf?.(POLICY_FILE) === after.blobOf?.(POLICY_FILE)) return undefined;
    try {
      await policyOfTree(after, "", { organisation: orgConfig.organisation, warn: () => undefined });
    } catch (error) {
      if (error instanceof PolicyError) return error.message;
      throw error;
    }
  });
}

/** Judges a change by the policy that a sync would score the tracked branch by, so it cannot excuse itself. */
export async function judgeChange(
  context: SyncContext,
  repository: Repository,
  commits: Commits,
): Promise<ChangeResult> {
  const { gitDir, head, target, tracked } = commits;
  const tree = await treeAt(gitDir, tracked);
  const { fallback, ...inputs } = policyInputsOf(repository, context.orgConfig.organisation, tree);
  const { policy } = await resolvePolicy({ ...inputs, fallback });
  // The check runs afterwards: a fault that the change provokes must not bring in a milder policy.
  const check = await checkCommit(gitDir, head, target, policy, inputs);
  return { ...check, policy, brokenPolicy: await policyFault(context, commits, check.base) };
}
