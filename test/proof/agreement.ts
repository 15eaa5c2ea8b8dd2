import type { Comparison } from "./comparisons/comparison";
import { type Checked, type Located, idOf } from "./findings";
import type { Labels } from "./labels";
import type { PeerResult } from "./peers/linters";

export interface Difference {
  finding: Located;
  /** Undefined while nobody has explained it. */
  reason: string | undefined;
}

export interface Agreement {
  both: number;
  /** With a reason, the finding is outside the rule's definition; without, we missed it. */
  onlyPeer: Difference[];
  onlyOurs: Difference[];
}

function reasonFor(finding: Located, tests: Comparison["outside"] = {}, listed: Labels["outside"] = {}) {
  const id = idOf(finding);
  return (
    Object.keys(tests).find((reason) => tests[reason](finding)) ??
    Object.keys(listed).find((reason) => listed[reason].includes(id))
  );
}

/** Compares the two sides on the files that both could read. Findings that share a key count once. */
export function agreementOf(
  rule: string,
  comparison: Comparison,
  runs: [Checked, PeerResult][],
  labels: Labels = {},
) {
  const agreement: Agreement = { both: 0, onlyPeer: [], onlyOurs: [] };
  for (const [{ snapshot, findings, judged }, peer] of runs) {
    const read = new Set(peer.files ?? judged);
    const byKey = (all: Located[]) =>
      new Map(
        all.filter(({ path }) => judged.has(path) && read.has(path)).map((one) => [comparison.key(one), one]),
      );
    const ours = byKey(findings.filter(({ check }) => check === rule));
    const theirs = peer.findings
      .filter(
        ({ check, message }) =>
          [comparison.check].flat().includes(check) && (comparison.message?.test(message) ?? true),
      )
      .map((finding) => ({ ...finding, snapshot }));
    const excuseFor = (finding: Located) => reasonFor(finding, comparison.outside, labels.outside);
    // Of several with one key, one that has no excuse stands for them all.
    const theirKeys = byKey([
      ...theirs.filter(excuseFor),
      ...theirs.filter((finding) => !excuseFor(finding)),
    ]);
    for (const [key, finding] of theirKeys) {
      if (ours.has(key)) agreement.both++;
      else if (!comparison.isStricter) agreement.onlyPeer.push({ finding, reason: excuseFor(finding) });
    }
    for (const [key, finding] of ours) {
      if (theirKeys.has(key) || finding.isSuppressed) continue;
      agreement.onlyOurs.push({ finding, reason: reasonFor(finding, comparison.beyond, labels.beyond) });
    }
  }
  return agreement;
}
