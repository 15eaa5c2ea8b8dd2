import { UsageError } from "@/lib/errors";
import { shortSha } from "@/lib/format";
import type { LoadedPolicy } from "@/rules/policy/load";
import type { Policy } from "@/rules/policy/policy";
import { type CheckResult, type Finding, findingsIntroduced } from "@/checker/engine/check";
import type { NewSuppression } from "@/checker/engine/suppressions/list";
import type { PolicyInputs } from "@/checker/resolve-policy";
import { forkPoints } from "./checkout";
import { withObjects } from "./git-objects";
import { changedFolders, type Tree } from "./trees";
import { type GateFinding, gated, type GateWeakening } from "./verdict";
import { findWeakenings } from "./weakenings";

interface Comparison extends CheckResult {
  /** At their places before the change. */
  fixed: Finding[];
  newSuppressions: NewSuppression[];
}

/** What a change did to every one of its bases. `onlyChanged` skips the packages that it did not touch, by blob IDs. */
export async function compare(
  bases: readonly Tree[],
  head: Tree,
  policy: Policy,
  { covers, onlyChanged }: { covers?: (path: string) => boolean; onlyChanged?: boolean },
): Promise<Comparison> {
  const results: Comparison[] = [];
  for (const base of bases) {
    const checks = onlyChanged ? await changedFolders(base, head) : () => true;
    results.push(await findingsIntroduced({ ...base, checks }, { ...head, checks }, policy, covers));
  }
  const inAll = <Item>(listOf: (result: Comparison) => Item[], keyOf: (item: Item) => string): Item[] =>
    results.map(listOf).reduce((shared, others) => {
      const keys = new Set(others.map(keyOf));
      return shared.filter((item) => keys.has(keyOf(item)));
    });
  return {
    ...results[0]!,
    findings: inAll(
      ({ findings }) => findings,
      ({ rule, path, line, column }) => `${rule} ${line} ${column} ${path}`,
    ),
    fixed: inAll(
      ({ fixed }) => fixed,
      ({ rule, path, message }) => `${rule} ${path} ${message}`,
    ),
    newSuppressions: inAll(
      ({ newSuppressions }) => newSuppressions,
      ({ path, line }) => `${line} ${path}`,
    ),
  };
}

export interface CommitCheck {
  /** The commit where the change parted from its target. */
  base: string;
  /** The new ones. The change fails if any has `gate: "fail"`. */
  findings: GateFinding[];
  fixed: GateFinding[];
  weakenings: GateWeakening[];
  /** Among the packages that changed. */
  skipped: CheckResult["skipped"];
}

/** Checks a commit against the one it would be merged into, both given by hash. `policy` judges it. */
export async function checkCommit(
  gitDir: string,
  commit: string,
  target: string,
  policy: LoadedPolicy,
  inputs: Pick<PolicyInputs, "organisation" | "followsGolangci">,
): Promise<CommitCheck> {
  const forks = await forkPoints(gitDir, target, [commit]);
  const [base] = forks;
  if (!base)
    throw new UsageError(`${shortSha(commit)} and ${shortSha(target)} have no commit in common here.`);
  return withObjects(gitDir, async (objects) => {
    const bases = await Promise.all(forks.map((fork) => objects.commit(fork)));
    const head = await objects.commit(commit);
    const { findings, fixed, skipped, newSuppressions } = await compare(bases, head, policy, {
      onlyChanged: true,
    });
    const weakenings = await findWeakenings({ bases, head, policy, inputs, newSuppressions });
    return { base, findings: gated(findings, policy), fixed: gated(fixed, policy), weakenings, skipped };
  });
}
