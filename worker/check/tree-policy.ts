import { UsageError } from "../../lib/errors";
import { type LoadedPolicy, loadPolicy, PolicyError } from "../../rules/policy/load";
import { POLICY_FILE } from "../../rules/policy/policy";
import type { SourceTree } from "../engine/check";
import { readOrganisationPolicy } from "../policy-file";

export interface PolicyRequest {
  only?: readonly string[];
  warn(message: string): void;
}

/** Few policies have a query, and the parser takes a while to load. */
async function checkQuery(source: string): Promise<string | undefined> {
  return (await import("../engine/check-query")).checkQuery(source);
}

/** The organisation's policy with the tree's own laid over it. `place` goes before its name in errors. */
export async function policyOfTree(
  tree: SourceTree,
  place: string,
  { only, warn }: PolicyRequest,
): Promise<LoadedPolicy> {
  const file = place + POLICY_FILE;
  const organisation = await readOrganisationPolicy();
  if (!tree.paths.includes(POLICY_FILE)) {
    const misnamed = tree.paths.find((path) => /^\.?idiometer\.ya?ml$/i.test(path));
    if (misnamed && !organisation) warn(`${place}${misnamed} is not read. Did you mean ${POLICY_FILE}?`);
    return loadPolicy({ organisation, only }, checkQuery);
  }
  const text = await tree.read(POLICY_FILE).catch((error: Error) => {
    throw new UsageError(`${file} cannot be read: ${error.message}`);
  });
  return loadPolicy({ organisation, repository: { file, text }, only }, checkQuery);
}

/** A change is judged by the policy before it, so that it cannot excuse itself; nor may it break the policy. */
export async function policyOfGate(
  base: { tree: SourceTree; place: string },
  head: { tree: SourceTree; place: string },
  request: PolicyRequest,
): Promise<LoadedPolicy> {
  await policyOfTree(head.tree, head.place, { warn: () => undefined });
  try {
    return await policyOfTree(base.tree, base.place, request);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    // Otherwise the change that mends a policy could never pass.
    request.warn(`The base's policy is broken, so the new one judges both sides.\n${error.message}`);
    return policyOfTree(head.tree, head.place, request);
  }
}
