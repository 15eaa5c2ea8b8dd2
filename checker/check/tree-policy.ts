import { describeUnread } from "@/lib/golangci-status";
import { configsOfModules } from "@/rules/policy/golangci/find";
import { type LoadedPolicy, PolicyError } from "@/rules/policy/load";
import { POLICY_FILE } from "@/rules/policy/policy";
import type { PolicySource } from "@/rules/policy/yaml-file";
import type { SourceTree } from "@/checker/engine/check";
import { readOrganisationPolicy } from "@/checker/policy-file";
import { readPolicyText, resolvePolicy, type TreeConfig } from "@/checker/resolve-policy";

export interface PolicyRequest {
  only?: readonly string[];
  /** Stands in for IDIOMETER_POLICY. */
  policyFile?: string;
  /** The organisation's policy, where its text is already in hand. */
  organisation?: PolicySource;
  /** The repository's setting on the dashboard. */
  followsGolangci?: boolean;
  warn(message: string): void;
}

function configWarning(tree: SourceTree, prefix: string, { file, isNamed }: TreeConfig): string | undefined {
  const unread = isNamed ? [] : configsOfModules(tree.paths, file?.slice(prefix.length) ?? null);
  const missing =
    file === null ? "The policy follows a golangci-lint config, but there is none here." : undefined;
  return describeUnread(unread, file !== null) ?? missing;
}

/** Resolves a tree's policy for a command, and warns of files that are not read. `prefix` goes before their names. */
export async function policyOfTree(
  tree: SourceTree,
  prefix: string,
  request: PolicyRequest,
): Promise<LoadedPolicy> {
  const { only, followsGolangci, warn } = request;
  const organisation = request.organisation ?? (await readOrganisationPolicy(request.policyFile));
  const { policy, text, ownConfig } = await resolvePolicy({
    organisation,
    tree,
    prefix,
    only,
    followsGolangci,
  });
  const misnamed =
    text === null && !organisation && tree.paths.find((path) => /^\.?idiometer\.ya?ml$/i.test(path));
  if (misnamed) warn(`${prefix}${misnamed} is not read. Did you mean ${POLICY_FILE}?`);
  const warning = ownConfig && configWarning(tree, prefix, ownConfig);
  if (warning) warn(warning);
  return policy;
}

/**
 * A change is judged by the policy and the golangci-lint config before it, so that it cannot excuse
 * itself; nor may it break them.
 */
export async function policyOfGate(
  base: { tree: SourceTree; place: string },
  head: { tree: SourceTree; place: string },
  request: PolicyRequest,
): Promise<LoadedPolicy> {
  const [before, after] = await Promise.all(
    [base, head].map(({ tree, place }) => readPolicyText({ tree, prefix: place })),
  );
  const policy = await policyOfTree(base.tree, base.place, request).catch(async (error: unknown) => {
    if (!(error instanceof PolicyError)) throw error;
    // Otherwise the change that fixes a policy could never pass.
    const fixed = await policyOfTree(head.tree, head.place, request);
    request.warn(`The base's policy is broken, so the new one judges both sides.\n${error.message}`);
    return fixed.weakening === "off" ? { ...fixed, weakening: "warn" as const } : fixed;
  });
  const hasNewConfig = head.tree.paths.some(
    (path) => path.includes(".golangci.") && !base.tree.paths.includes(path),
  );
  if (before !== after || policy.golangci || hasNewConfig) {
    await policyOfTree(head.tree, head.place, { ...request, only: undefined, warn: () => undefined });
  }
  return policy;
}
