/**
 * Works out the policy of one repository at one revision. Syncs, previews, `check` and pull requests all
 * call `resolvePolicy`, so they agree.
 *
 * The repository's .idiometer.yaml is laid over the organisation's policy, together with the golangci-lint
 * config that either of them follows. `check` stops at a broken file. The dashboard must keep scoring, so it
 * passes a `fallback`: then the last valid version of the file is used, or else none.
 */
import { decodeUserFile } from "@/lib/text";
import type { ConfigSource, GolangciConfig } from "@/rules/policy/golangci/config";
import { findConfig } from "@/rules/policy/golangci/find";
import { type LoadedPolicy, loadPolicy } from "@/rules/policy/load";
import { POLICY_FILE } from "@/rules/policy/policy";
import { PolicyError, PolicyFault } from "@/rules/policy/problems";
import type { PolicySource } from "@/rules/policy/yaml-file";
import type { SourceTree } from "./engine/check";
import { checkCustom } from "./engine/check-custom";
import { GitReadError } from "./git/run";

/** What replaces the repository's files when they are broken. */
export interface Fallback {
  /** The text of its last valid .idiometer.yaml. */
  policy: string | null;
  /** Its last valid golangci-lint config. */
  golangci: ConfigSource | null;
  /** Policy texts that failed while they ran, each with its error. They are skipped. New ones are added here. */
  failed: Map<string, string>;
}

export interface PolicyInputs {
  organisation: PolicySource | undefined;
  tree: SourceTree;
  /** Goes before file names in errors, such as "main:". */
  prefix?: string;
  /** Run exactly these rules or packs. */
  only?: readonly string[];
  /** The repository's setting to follow its own golangci-lint config, whatever the policies say. */
  followsGolangci?: boolean;
  fallback?: Fallback;
}

/** The repository's own golangci-lint config. */
export interface TreeConfig {
  /** Null if it has none. */
  file: string | null;
  /** Whether the policy gave its path. */
  isNamed: boolean;
  /** What is wrong with `file`. `source` and `config` are then the fallback's. */
  error: string | null;
  source?: ConfigSource;
  config?: GolangciConfig;
}

export interface ResolvedPolicy<Result = undefined> {
  policy: LoadedPolicy;
  /** The text of the .idiometer.yaml that is part of `policy`; null if none is. */
  text: string | null;
  /** Why the tree's .idiometer.yaml was replaced; null if it was not. */
  error: string | null;
  /** Set if the policy asks for the repository's own config. */
  ownConfig: TreeConfig | undefined;
  /** What `run` returned. */
  result: Result;
}

async function parseConfig(source: ConfigSource): Promise<GolangciConfig> {
  return (await import("@/rules/policy/golangci/config")).readGolangciConfig(source, "repository");
}

/** Reads the config at the path `named`, or else the one that golangci-lint would find. */
export async function readTreeConfig(
  { tree, prefix, fallback }: Pick<PolicyInputs, "tree" | "prefix" | "fallback">,
  named?: string,
): Promise<TreeConfig> {
  const isNamed = named !== undefined;
  try {
    const source = await findConfig(tree, named, prefix);
    const config = source && (await parseConfig(source));
    return { file: source?.file ?? null, isNamed, error: null, source, config };
  } catch (error) {
    if (!fallback || !(error instanceof PolicyError)) throw error;
    const source = fallback.golangci ?? undefined;
    // This release may refuse a config that an earlier one accepted.
    const config = source && (await parseConfig(source).catch(() => undefined));
    return { file: error.problems[0]!.file, isNamed, error: error.message, source: config && source, config };
  }
}

/** The text of the tree's .idiometer.yaml; null if it has none. */
export async function readPolicyText({
  tree,
  prefix = "",
}: Pick<PolicyInputs, "tree" | "prefix">): Promise<string | null> {
  if (!tree.paths.includes(POLICY_FILE)) return null;
  return tree.read(POLICY_FILE).then(decodeUserFile, (error: Error) => {
    // A damaged clone is not the policy's fault.
    if (error instanceof GitReadError) throw error;
    throw new PolicyFault(`${prefix}${POLICY_FILE} cannot be read: ${error.message}`);
  });
}

/**
 * Some policies fail only while they run, such as one with a pattern that never finishes. To fall back from
 * those too, pass the work as `run`: it is called again with the next policy if it throws a `PolicyFault`.
 * A fault of the organisation's policy is always thrown.
 */
export async function resolvePolicy<Result = undefined>(
  inputs: PolicyInputs,
  run?: (policy: LoadedPolicy) => Promise<Result>,
): Promise<ResolvedPolicy<Result>> {
  const { organisation, prefix = "", only, fallback } = inputs;
  let error: string | null = null;

  async function tryText(text: string | null): Promise<ResolvedPolicy<Result>> {
    const failure = text === null ? undefined : fallback?.failed.get(text);
    if (failure !== undefined) throw new PolicyFault(failure);
    let ownConfig: TreeConfig | undefined;
    const read = async (named?: string): Promise<GolangciConfig | undefined> =>
      (ownConfig = await readTreeConfig(inputs, named)).config;
    const repository = text === null ? undefined : { file: prefix + POLICY_FILE, text };
    const golangci = { isFollowed: inputs.followsGolangci, read };
    const policy = await loadPolicy({ organisation, repository, golangci, only }, checkCustom);
    const result = await run?.(policy).catch((fault: unknown) => {
      if (fault instanceof PolicyFault && text !== null) fallback?.failed.set(text, fault.message);
      throw fault;
    });
    return { policy, text, error, ownConfig, result: result as Result };
  }

  const noteFault = (fault: unknown): undefined => {
    if (!fallback || !(fault instanceof PolicyFault)) throw fault;
    error ??= fault.message;
  };
  const own = await readPolicyText(inputs).catch(noteFault);
  // Each of these stands in for the one before it. A repository that has deleted its file needs no stand-in.
  const texts = own === null ? [] : [own, fallback?.policy];
  for (const text of new Set(texts)) {
    const resolved = typeof text === "string" && (await tryText(text).catch(noteFault));
    if (resolved) return resolved;
  }
  return tryText(null);
}
