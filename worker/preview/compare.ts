/** Tries a draft on one repository. It only reads the clone, so it needs no lock. */
import { join } from "node:path";
import type { CallCounts } from "@/lib/golangci-status";
import type { Repository } from "@/prisma/store/repositories/repositories";
import type { RepositoryEffect } from "@/reports/policy/preview";
import type { LoadedPolicy } from "@/rules/policy/load";
import { CUSTOM_PACK, PolicyFault } from "@/rules/policy/policy";
import type { PolicySource } from "@/rules/policy/yaml-file";
import { CALLS_RULE } from "@/checker/count-calls";
import { treeAt } from "@/checker/git/blobs";
import { readIntactManifest } from "@/checker/git/clone-manifest";
import { fetchRepository } from "@/checker/git/remote";
import { readTreeConfig, resolvePolicy } from "@/checker/resolve-policy";
import { cloneOf } from "@/worker/sync/clones";
import { policyInputsOf, type PolicyRow } from "@/worker/sync/policy-fallback";
import type { Comparison } from "./changes";
import { checkTip, describeEffect } from "./tip";

export type PreviewedRepository = PolicyRow & Pick<Repository, "id" | "name" | "url" | "branch" | "team">;

export interface Draft {
  inForce: PolicySource | undefined;
  draft: PolicySource;
  /** A folder for the clones that this machine lacks, as when another worker syncs them. */
  scratch: string;
}

export interface ComparedRepository {
  comparison: Comparison;
  effect: RepositoryEffect;
  /** What the draft makes wrong in the repository's own policy. */
  breakage: string | null;
  /** Why the golangci-lint config that the draft would follow cannot be read. */
  configError: string | null;
  /** It has a golangci-lint config, and the draft adds findings of built-in rules while following none. */
  ignoresConfig: boolean;
  /** The linters that the draft brings in, and that no rule measures. */
  unmeasured: string[];
  /** Zero unless the draft touches a rule that needs types. */
  calls: CallCounts;
}

function unmeasuredIn({ golangci }: LoadedPolicy): string[] {
  return (golangci?.coverage.linters ?? []).flatMap(({ name, status }) =>
    status === "not measured" ? name : [],
  );
}

/** Undefined for a repository with no commits. A `PolicyFault` is thrown only if the draft itself is at fault. */
export async function compareAtTip(
  repository: PreviewedRepository,
  { inForce, draft, scratch }: Draft,
): Promise<ComparedRepository | undefined> {
  const { id, url, branch } = repository;
  const own = await readIntactManifest(cloneOf(id));
  const { gitDir, tip } = own
    ? { gitDir: cloneOf(id), tip: own.tip }
    : await fetchRepository({ url, branch, gitDir: join(scratch, `${id}.git`) });
  if (!tip) return undefined;
  const clone = { repository, gitDir, tip };
  // Both sides share one fallback, so a policy of the repository's that fails on one is skipped on the other.
  const inputs = policyInputsOf(repository, inForce, await treeAt(gitDir, tip));
  const { policy, result, error, ownConfig } = await resolvePolicy(
    { ...inputs, organisation: draft },
    async (after) => {
      const old = await resolvePolicy(inputs, (before) =>
        checkTip({ ...clone, before, after }, "before"),
      ).catch((fault: unknown) => {
        throw fault instanceof PolicyFault
          ? new Error(`the policy in force fails there. ${fault.message}`)
          : fault;
      });
      const comparison = { ...clone, before: old.policy, after };
      const now = await checkTip(comparison, "after");
      const effect = await describeEffect(comparison, old.result, now);
      const { checked = 0, violations = 0 } = now.rules[CALLS_RULE] ?? {};
      const known = unmeasuredIn(old.policy);
      return {
        comparison,
        effect: {
          ...effect,
          customRules: after.rules.flatMap(({ id, pack }) => (pack === CUSTOM_PACK ? id : [])),
        },
        unmeasured: unmeasuredIn(after).filter((name) => !known.includes(name)),
        calls: { total: checked, unresolved: violations },
        oldError: old.error,
      };
    },
  );
  const { oldError, ...compared } = result;
  const { rules, customRules } = compared.effect;
  const addsBuiltIn = rules.some(({ name, before, after }) => after > before && !customRules.includes(name));
  return {
    ...compared,
    configError: ownConfig?.error ?? null,
    ignoresConfig:
      addsBuiltIn && !ownConfig && !policy.golangci && (await readTreeConfig(inputs)).file !== null,
    breakage: error === oldError ? null : error,
  };
}
