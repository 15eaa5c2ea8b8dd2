import { UsageError } from "@/lib/errors";
import { describeUnread } from "@/lib/golangci-status";
import type { OwnConfig } from "@/rules/policy/golangci/choice";
import { configsOfModules, findConfig } from "@/rules/policy/golangci/find";
import { type LoadedPolicy, loadPolicy, PolicyError } from "@/rules/policy/load";
import { POLICY_FILE } from "@/rules/policy/policy";
import type { PolicySource } from "@/rules/policy/yaml-file";
import type { SourceTree } from "@/checker/engine/check";
import { checkCustom } from "@/checker/engine/check-custom";
import { readOrganisationPolicy } from "@/checker/policy-file";

export interface PolicyRequest {
  only?: readonly string[];
  /** Stands in for IDIOMETER_POLICY. */
  policyFile?: string;
  /** The organisation's policy, where its text is already in hand. */
  organisation?: PolicySource;
  warn(message: string): void;
}

function configOf(tree: SourceTree, place: string, warn: PolicyRequest["warn"]): OwnConfig {
  return {
    async read(named) {
      const source = await findConfig(tree, named, place);
      const unread = named ? [] : configsOfModules(tree.paths, source?.file.slice(place.length) ?? null);
      const notice = describeUnread(unread, source !== undefined);
      if (notice ?? !source)
        warn(notice ?? "The policy follows a golangci-lint config, but there is none here.");
      if (!source) return undefined;
      return (await import("@/rules/policy/golangci/config")).readGolangciConfig(source, "repository");
    },
  };
}

async function readPolicy(
  tree: SourceTree,
  place: string,
): Promise<{ file: string; text: Buffer } | undefined> {
  if (!tree.paths.includes(POLICY_FILE)) return undefined;
  const file = place + POLICY_FILE;
  const text = await tree.read(POLICY_FILE).catch((error: Error) => {
    throw new UsageError(`${file} cannot be read: ${error.message}`);
  });
  return { file, text };
}

/** The organisation's policy with the tree's own laid over it. `place` goes before its name in errors. */
export async function policyOfTree(
  tree: SourceTree,
  place: string,
  request: PolicyRequest,
): Promise<LoadedPolicy> {
  const { only, warn } = request;
  const organisation = request.organisation ?? (await readOrganisationPolicy(request.policyFile));
  const repository = await readPolicy(tree, place);
  const misnamed =
    !repository && !organisation && tree.paths.find((path) => /^\.?idiometer\.ya?ml$/i.test(path));
  if (misnamed) warn(`${place}${misnamed} is not read. Did you mean ${POLICY_FILE}?`);
  return loadPolicy({ organisation, repository, golangci: configOf(tree, place, warn), only }, checkCustom);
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
  const [before, after] = [await readPolicy(base.tree, base.place), await readPolicy(head.tree, head.place)];
  const isSame = before && after ? before.text.equals(after.text) : before === after;
  const policy = await policyOfTree(base.tree, base.place, request).catch(async (error: unknown) => {
    if (!(error instanceof PolicyError)) throw error;
    // Otherwise the change that mends a policy could never pass.
    const mended = await policyOfTree(head.tree, head.place, request);
    request.warn(`The base's policy is broken, so the new one judges both sides.\n${error.message}`);
    return mended;
  });
  const hasNewConfig = head.tree.paths.some(
    (path) => path.includes(".golangci.") && !base.tree.paths.includes(path),
  );
  if (!isSame || policy.golangci || hasNewConfig) {
    await policyOfTree(head.tree, head.place, { ...request, only: undefined, warn: () => undefined });
  }
  return policy;
}
