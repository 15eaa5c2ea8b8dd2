import { basename } from "node:path";
import type { GolangciStatus } from "@/lib/golangci-status";
import { decodeUserFile } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import type { Repository } from "@/prisma/store/repositories/repositories";
import type { SyncState } from "@/prisma/store/repositories/sync-state";
import type { OwnConfig } from "@/rules/policy/golangci/choice";
import { configsOfModules } from "@/rules/policy/golangci/find";
import { type LoadedPolicy, loadPolicy } from "@/rules/policy/load";
import { type Policy, POLICY_FILE, PolicyFault } from "@/rules/policy/policy";
import type { SourceTree } from "@/checker/engine/check";
import { checkCustom } from "@/checker/engine/check-custom";
import { MISSING_BLOB } from "@/checker/git/blobs";
import { countTurnedOff, readConfigIn, type TipConfig } from "./golangci";
import { hashOf, type OrgConfig } from "./org-config";

interface Request<Result> {
  db: Database;
  repository: Repository;
  orgConfig: OrgConfig;
  /** The files at the tip. */
  tree: SourceTree;
  score(policy: Policy): Promise<Result>;
}

type PolicyState = Pick<SyncState, "goodPolicy" | "policyError" | "faultyPolicy">;

async function readPolicyIn(tree: SourceTree): Promise<string | null> {
  if (!tree.paths.includes(POLICY_FILE)) return null;
  return tree.read(POLICY_FILE).then(decodeUserFile, (error: Error) => {
    throw error.message === MISSING_BLOB ? new PolicyFault(`${POLICY_FILE}: ${MISSING_BLOB}.`) : error;
  });
}

async function faultOr<Value>(attempt: () => Promise<Value>): Promise<Value | PolicyFault> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof PolicyFault) return error;
    throw error;
  }
}

/**
 * Scores under the repository's policy at the tip; if that is broken, under its last good one; failing
 * that, under the organisation's alone. A fault of the organisation's own is thrown.
 */
async function scoreUnderBest<Result extends { finished: boolean }>(
  { repository, orgConfig: { id }, tree, score }: Request<Result>,
  load: (text: string | null) => Promise<Policy>,
): Promise<{ result: Result; state: PolicyState }> {
  const state: PolicyState = { goodPolicy: repository.goodPolicy, policyError: null, faultyPolicy: null };

  const atTip = await faultOr(async () => {
    const text = await readPolicyIn(tree);
    return { text, policy: await load(text) };
  });
  if (atTip instanceof PolicyFault) state.policyError = atTip.message;
  else {
    const { text, policy } = atTip;
    const key = hashOf(id, text ?? "");
    // Running it again would waste seconds, and would discard a rescoring under the fallback.
    const isKnownFaulty = key === repository.faultyPolicy;
    const result = isKnownFaulty
      ? new PolicyFault(repository.policyError ?? "")
      : await faultOr(() => score(policy));
    // A policy is good only once it has been through the whole history.
    if (!(result instanceof PolicyFault))
      return { result, state: result.finished ? { ...state, goodPolicy: text } : state };
    if (text === null) throw result;
    state.policyError = result.message;
    state.faultyPolicy = key;
    if (text === state.goodPolicy) state.goodPolicy = null;
  }

  const { goodPolicy } = state;
  if (goodPolicy) {
    const result = await faultOr(async () => score(await load(goodPolicy)));
    if (!(result instanceof PolicyFault)) return { result, state };
  }
  return { result: await score(await load(null)), state: { ...state, goodPolicy: null } };
}

/** Also tells how the repository stands to its golangci-lint config. */
export async function scoreUnderBestPolicy<Result extends { finished: boolean }>(
  request: Request<Result>,
): Promise<{ result: Result; state: SyncState }> {
  const { db, repository, orgConfig, tree } = request;
  const readOwn = (named?: string): Promise<TipConfig> => readConfigIn(tree, named, repository.goodGolangci);
  /** The policy loaded last, which is the one that scored. `own` is read only if it is followed. */
  let latest!: { text: string | null; policy: LoadedPolicy; own: TipConfig | undefined };
  const loadWith = (text: string | null, golangci: OwnConfig): Promise<LoadedPolicy> => {
    const own = text === null ? undefined : { file: POLICY_FILE, text };
    return loadPolicy({ organisation: orgConfig.organisation, repository: own, golangci }, checkCustom);
  };
  const { result, state } = await scoreUnderBest(request, async (text) => {
    let own: TipConfig | undefined;
    const read: OwnConfig["read"] = async (named) => (own = await readOwn(named)).config;
    const policy = await loadWith(text, { isFollowed: repository.golangci, read });
    latest = { text, policy, own };
    return policy;
  });

  const { golangci } = latest.policy;
  const { file, error, config, good } = latest.own ?? (await readOwn());
  const following =
    config &&
    !latest.own &&
    result.finished &&
    (await loadWith(latest.text, { isFollowed: true, read: () => Promise.resolve(config) }));
  const status: GolangciStatus = {
    file,
    follows: golangci?.owner ?? null,
    error,
    offer: following ? await countTurnedOff(db, repository.id, following) : null,
    // Where the organisation's file lies on the server is not for viewers.
    coverage:
      golangci?.owner === "organisation"
        ? { ...golangci.coverage, file: basename(golangci.coverage.file) }
        : (config?.coverage ?? null),
    unread: configsOfModules(tree.paths, file),
  };
  return {
    result,
    state: {
      ...state,
      policyError: state.policyError ?? latest.own?.error ?? null,
      goodGolangci: good,
      golangciStatus: file !== null || golangci || status.unread.length > 0 ? JSON.stringify(status) : null,
    },
  };
}
