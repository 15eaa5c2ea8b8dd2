import type { Database } from "@/prisma/store/database";
import { hasGoFiles } from "@/prisma/store/repositories/sync-state";
import { treeAt } from "@/checker/git/blobs";
import type { MainlineCommit } from "@/checker/git/history";
import { resolvePolicy } from "@/checker/resolve-policy";
import { refreshConfigChanges } from "./configs/refresh";
import { recentCalls } from "./golangci";
import { refreshOwnership } from "./ownership";
import { describePolicyState, policyInputsOf } from "./policy-fallback";
import { publishRuleDocs } from "./rule-docs";
import { scoreHistory } from "./score-history";
import type { Steps, StepsResult } from "./steps";

const hasRuleDocs = new WeakSet<Database>();

/** Scores a fetched clone, and brings up to date all that is derived from the scores. */
export async function scoreClone(
  { db, repository, orgConfig, signal, sliceMs, onProgress }: Steps,
  { gitDir, tip, shallow }: { gitDir: string; tip: string; shallow: boolean },
  mainline: readonly MainlineCommit[],
): Promise<StepsResult> {
  signal.throwIfAborted();
  if (!hasRuleDocs.has(db)) await publishRuleDocs(db);
  hasRuleDocs.add(db);
  const target = { db, repositoryId: repository.id, gitDir, tree: await treeAt(gitDir, tip) };
  const deadline = sliceMs === undefined ? undefined : Date.now() + sliceMs;
  const inputs = policyInputsOf(repository, orgConfig.organisation, target.tree);
  const resolved = await resolvePolicy(inputs, (policy) =>
    scoreHistory({ ...target, mainline, policy, signal, deadline, onProgress }),
  );
  const { result } = resolved;
  const calls = await recentCalls({ gitDir, mainline, signal }, resolved.policy, repository.golangciStatus);
  const state = await describePolicyState(db, repository.id, inputs, resolved, calls);
  if (result.finished) {
    await refreshOwnership(target);
    const followsGolangci = repository.golangci;
    await refreshConfigChanges({ ...target, mainline, signal, orgConfig, followsGolangci, resolved });
  }
  const lacksGo = result.finished && !(await hasGoFiles(db, repository.id));
  return { ...result, state: { ...state, condition: lacksGo ? "no-go" : shallow ? "shallow" : null } };
}
