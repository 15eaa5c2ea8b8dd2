/** Finds how a change weakens the repository's `.idiometer.yaml` and its golangci-lint configs. */
import type { ConfigChange } from "@/lib/config-changes";
import { globMatcher } from "@/lib/patterns";
import { decodeUserFile } from "@/lib/text";
import { listed, quoted } from "@/rules/policy/compare/difference";
import { compareConfigs, type ConfigMeaning, readConfigMeaning } from "@/rules/policy/compare/golangci";
import { comparePolicies, type PolicyMeaning, readPolicyMeaning } from "@/rules/policy/compare/policy";
import { filePatterns } from "@/rules/policy/globs";
import { excludesPath } from "@/rules/policy/golangci/filter";
import { pairConfigs } from "@/rules/policy/golangci/find";
import type { LoadedPolicy } from "@/rules/policy/load";
import { POLICY_FILE } from "@/rules/policy/policy";
import { PolicyError } from "@/rules/policy/problems";
import { type PolicyInputs, readPolicyText, resolvePolicy } from "@/checker/resolve-policy";
import { describeFiles, filesInScope, type Scope } from "./hidden-code";
import type { Tree } from "./trees";
import type { Weakening } from "./verdict";

export interface Change {
  base: Tree;
  head: Tree;
  /** The policy that judges the change. */
  policy: LoadedPolicy;
  inputs: Pick<PolicyInputs, "organisation" | "followsGolangci">;
  scope: Scope;
}

function catchMistakes(error: unknown): PolicyError {
  if (error instanceof PolicyError) return error;
  throw error;
}

const weakeningsIn = (path: string, changes: readonly ConfigChange[]): Weakening[] =>
  changes.flatMap(({ weakens, line, text }) =>
    weakens ? { kind: "config", path, line, message: text } : [],
  );

async function readPolicy(tree: Tree, { inputs }: Change): Promise<PolicyMeaning | PolicyError> {
  const text = await readPolicyText({ tree });
  const source = text === null ? undefined : { file: POLICY_FILE, text };
  return readPolicyMeaning(source, inputs.organisation).catch(catchMistakes);
}

/** The files that stay in the repository, were in scope, and pass a test. */
function filesHiddenBy({ base, head, scope }: Change, hides: (path: string) => boolean): Promise<string[]> {
  const kept = new Set(head.paths);
  return filesInScope(
    base,
    scope,
    base.paths.filter((path) => path.endsWith(".go") && kept.has(path) && hides(path)),
  );
}

/** A new `exclude` that covers files of today hides code. One that covers none only weakens the config. */
async function policyWeakenings(
  change: Change,
  before: PolicyMeaning,
  after: PolicyMeaning,
): Promise<Weakening[]> {
  const hidden: Weakening[] = [];
  const exclude: string[] = [];
  for (const glob of after.exclude) {
    const files = before.exclude.includes(glob)
      ? []
      : await filesHiddenBy(change, globMatcher(filePatterns(glob)));
    const line = after.text.split("\n").findIndex((text) => text.includes(glob)) + 1 || 1;
    const message = `excluded ${quoted(glob)}, which hides ${describeFiles(files)}`;
    if (files.length > 0) hidden.push({ kind: "hidden", path: POLICY_FILE, line, message });
    else exclude.push(glob);
  }
  return [...hidden, ...weakeningsIn(POLICY_FILE, comparePolicies(before, { ...after, exclude }))];
}

async function readConfig(
  tree: Tree,
  file: string | undefined,
): Promise<ConfigMeaning | PolicyError | undefined> {
  if (file === undefined || !tree.paths.includes(file)) return undefined;
  return tree
    .read(file)
    .then((bytes) => readConfigMeaning({ file, text: decodeUserFile(bytes) }))
    .catch(catchMistakes);
}

async function golangciWeakenings(
  { base, head }: Change,
  from: string,
  to: string | undefined,
): Promise<Weakening[]> {
  const [before, after] = [await readConfig(base, from), await readConfig(head, to)];
  if (before instanceof PolicyError) return [];
  if (!(after instanceof PolicyError))
    return weakeningsIn(after?.file ?? from, compareConfigs(before, after));
  const { file, line, message } = after.problems[0]!;
  return [
    {
      kind: "config",
      path: file,
      line,
      message: `broke the config, so what it enforces is unknown: ${message}`,
    },
  ];
}

/** A config that is followed for the first time has no earlier version, so it is judged by its effect. */
async function adoptionWeakenings(
  change: Change,
  turnedOffByPolicy: readonly string[],
): Promise<Weakening[]> {
  const { head, policy, inputs } = change;
  if (policy.golangci?.owner === "repository") return [];
  const adopted = await resolvePolicy({ ...inputs, tree: head }).catch(catchMistakes);
  if (adopted instanceof PolicyError || adopted.policy.golangci?.owner !== "repository") return [];
  const { rules, exclusions, golangci } = adopted.policy;
  const path = golangci.coverage.file;
  const kept = new Set([...rules.map(({ id }) => id), ...turnedOffByPolicy]);
  const off = policy.rules.flatMap(({ id }) => (kept.has(id) ? [] : id));
  const files = await filesHiddenBy(change, (file) => excludesPath(exclusions!.repository!, file));
  const found: Weakening[] = [];
  if (off.length > 0)
    found.push({ kind: "config", path, line: 1, message: `following this config turns off ${listed(off)}` });
  if (files.length > 0)
    found.push({
      kind: "hidden",
      path,
      line: 1,
      message: `following this config hides ${describeFiles(files)}`,
    });
  return found;
}

/** A broken `.idiometer.yaml` is no weakening: it fails the check by itself. */
export async function findConfigWeakenings(change: Change): Promise<Weakening[]> {
  const { base, head } = change;
  const [before, after] = [await readPolicy(base, change), await readPolicy(head, change)];
  const found: Weakening[] = [];
  const named = [before, after].map((side) => (side instanceof PolicyError ? undefined : side.namedConfig));
  for (const [from, to] of pairConfigs(base.paths, head.paths, named[0], named[1]))
    found.push(...(await golangciWeakenings(change, from, to)));
  if (before instanceof PolicyError || after instanceof PolicyError) return found;
  const turnedOff = [...before.rules].flatMap(([id, { isOn }]) =>
    isOn && !after.rules.get(id)?.isOn ? id : [],
  );
  return [
    ...found,
    ...(await policyWeakenings(change, before, after)),
    ...(await adoptionWeakenings(change, turnedOff)),
  ];
}
