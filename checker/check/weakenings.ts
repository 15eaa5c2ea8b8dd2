/**
 * A change can pass the gate without fixing anything, by lowering the standard instead. This finds the three
 * ways: a new or wider suppression, code that is taken out of scope, and a weaker config.
 */
import { compareText } from "@/lib/text";
import type { Exclusions } from "@/rules/policy/golangci/filter";
import type { LoadedPolicy } from "@/rules/policy/load";
import { POLICY_FILE } from "@/rules/policy/policy";
import type { WeakeningMode } from "@/rules/policy/weakening";
import type { NewSuppression } from "@/checker/engine/suppressions/list";
import { type PolicyInputs, readTreeConfig } from "@/checker/resolve-policy";
import { findHiddenCode, type Scope } from "./hidden-code";
import { hasPassed } from "./notices";
import { isUnchanged, type Tree } from "./trees";
import type { GateWeakening, Weakening } from "./verdict";

interface WeakeningRequest {
  bases: readonly Tree[];
  head: Tree;
  /** From before the change, so that a change cannot relax the gate for itself. */
  policy: LoadedPolicy;
  inputs: Pick<PolicyInputs, "organisation" | "followsGolangci">;
  newSuppressions: readonly NewSuppression[];
  /** Outranks the policy's. */
  mode?: WeakeningMode;
  /** Chooses the Go files to report on. Changes to a config are always reported. */
  covers?: (path: string) => boolean;
}

function suppressionWeakening({ path, line, text, was, until }: NewSuppression): Weakening {
  const what =
    was === undefined
      ? `added the suppression \`${text}\``
      : `widened the suppression \`${was}\` to \`${text}\``;
  const note = hasPassed(until) ? `, whose date, ${until}, has already passed` : "";
  return {
    kind: "suppression",
    path,
    line,
    message: was === text ? `made \`${text}\` cover more code${note}` : what + note,
  };
}

function scopeOf(base: Tree, policy: LoadedPolicy): Scope {
  const fallback = { policy: null, golangci: null, failed: new Map<string, string>() };
  const read = async (): Promise<Exclusions | undefined> =>
    policy.exclusions?.[policy.golangci?.owner ?? "repository"] ??
    (await readTreeConfig({ tree: base, fallback })).config?.exclusions;
  let exclusions: ReturnType<typeof read> | undefined;
  return { exclude: policy.exclude, exclusions: () => (exclusions ??= read()) };
}

async function changesConfigs(base: Tree, head: Tree, { golangci }: LoadedPolicy): Promise<boolean> {
  // A config that a policy names can have any name, and is shown with its commit before it.
  const isConfig = (path: string): boolean =>
    path === POLICY_FILE || path.includes(".golangci.") || Boolean(golangci?.coverage.file.endsWith(path));
  const [before, after] = [base.paths.filter(isConfig), head.paths.filter(isConfig)];
  if (before.length !== after.length || before.some((path) => !after.includes(path))) return true;
  for (const path of before.filter((each) => !isUnchanged(base, head, each))) {
    if (!(await base.read(path)).equals(await head.read(path))) return true;
  }
  return false;
}

async function findAgainst(
  base: Tree,
  { head, policy, inputs, covers }: WeakeningRequest,
): Promise<Weakening[]> {
  const scope = scopeOf(base, policy);
  const hidden = (await findHiddenCode(base, head, scope)).filter(
    ({ path }) => !path.endsWith(".go") || (covers?.(path) ?? true),
  );
  if (!(await changesConfigs(base, head, policy))) return hidden;
  // Most changes touch no config, and need not load the code that compares them.
  const { findConfigWeakenings } = await import("./config-weakenings");
  return [...hidden, ...(await findConfigWeakenings({ base, head, policy, inputs, scope }))];
}

/** Sorted by path and line. A new suppression whose date has passed fails in every mode. */
export async function findWeakenings(request: WeakeningRequest): Promise<GateWeakening[]> {
  const { bases, newSuppressions, policy, mode = policy.weakening } = request;
  const found = newSuppressions.flatMap((suppression): GateWeakening[] => {
    const gate = hasPassed(suppression.until) ? "fail" : mode;
    return gate === "off" ? [] : [{ ...suppressionWeakening(suppression), gate }];
  });
  if (mode !== "off") {
    // In a merge, what one parent already had is not this change's doing.
    const keyOf = ({ path, message }: Weakening): string => `${path}\0${message}`;
    let shared: Weakening[] | undefined;
    for (const base of bases) {
      const own = await findAgainst(base, request);
      const keys = new Set(own.map(keyOf));
      shared = shared?.filter((weakening) => keys.has(keyOf(weakening))) ?? own;
    }
    for (const weakening of shared ?? []) found.push({ ...weakening, gate: mode });
  }
  return found.sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
}
