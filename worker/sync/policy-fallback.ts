/** Connects `resolvePolicy` to a repository's row, which remembers its last valid policy and config. */
import { basename } from "node:path";
import type { GolangciStatus } from "@/lib/golangci-status";
import type { Database } from "@/prisma/store/database";
import type { Repository } from "@/prisma/store/repositories/repositories";
import type { SyncState } from "@/prisma/store/repositories/sync-state";
import type { ConfigSource } from "@/rules/policy/golangci/config";
import { configsOfModules } from "@/rules/policy/golangci/find";
import type { PolicySource } from "@/rules/policy/yaml-file";
import type { SourceTree } from "@/checker/engine/check";
import {
  type Fallback,
  type PolicyInputs,
  readPolicyText,
  readTreeConfig,
  type ResolvedPolicy,
  resolvePolicy,
  type TreeConfig,
} from "@/checker/resolve-policy";
import { describeFollowing } from "./golangci";

export type PolicyRow = Pick<
  Repository,
  "golangci" | "goodPolicy" | "goodGolangci" | "faultyPolicy" | "policyError"
>;

type TrackedInputs = PolicyInputs & { fallback: Fallback };

/** What to pass to `resolvePolicy` for a tracked repository. */
export function policyInputsOf(
  { golangci, goodPolicy, goodGolangci, faultyPolicy, policyError }: PolicyRow,
  organisation: PolicySource | undefined,
  tree: SourceTree,
): TrackedInputs {
  const fallback = {
    policy: goodPolicy,
    golangci: JSON.parse(goodGolangci ?? "null") as ConfigSource | null,
    failed: new Map(faultyPolicy === null ? [] : [[faultyPolicy, policyError ?? ""]]),
  };
  return { organisation, tree, followsGolangci: golangci, fallback };
}

function configErrorOf(own: TreeConfig | undefined): string | null {
  if (!own?.error) return null;
  return `${own.error}\n${own.config ? "Its last valid version still applies." : "It is not followed until that is fixed."}`;
}

/** What a sync stores about the policy that it scored with, and about the golangci-lint config. */
export async function describePolicyState(
  db: Database,
  repositoryId: number,
  inputs: TrackedInputs,
  resolved: ResolvedPolicy<{ finished: boolean }>,
  calls: GolangciStatus["calls"],
): Promise<SyncState> {
  const { tree, fallback } = inputs;
  const { policy, text, error, ownConfig, result } = resolved;
  const { golangci } = policy;
  const own = ownConfig ?? (await readTreeConfig(inputs));
  const canOffer = own.config && !ownConfig && result.finished;
  const ifFollowed = canOffer && (await resolvePolicy({ ...inputs, followsGolangci: true })).policy;
  const withoutSetting = inputs.followsGolangci
    ? await resolvePolicy({ ...inputs, followsGolangci: false })
    : resolved;
  const status: GolangciStatus = {
    file: own.file,
    follows: golangci?.owner ?? null,
    isAskedByPolicy: withoutSetting.ownConfig !== undefined,
    error: own.error,
    offer: ifFollowed ? await describeFollowing(db, repositoryId, policy, ifFollowed) : null,
    // Viewers must not learn where the organisation's file is on the server.
    coverage:
      golangci?.owner === "organisation"
        ? { ...golangci.coverage, file: basename(golangci.coverage.file) }
        : (own.config?.coverage ?? null),
    calls,
    unread: configsOfModules(tree.paths, own.file),
  };
  const atTip = error === null ? null : await readPolicyText(inputs).catch(() => null);
  return {
    // A new policy counts as valid only once it has been through the whole history.
    goodPolicy: result.finished || error !== null ? text : fallback.policy,
    faultyPolicy: atTip !== null && fallback.failed.has(atTip) ? atTip : null,
    policyError: error ?? configErrorOf(ownConfig),
    goodGolangci: own.source ? JSON.stringify(own.source) : null,
    golangciStatus: own.file !== null || golangci || status.unread.length > 0 ? JSON.stringify(status) : null,
  };
}
