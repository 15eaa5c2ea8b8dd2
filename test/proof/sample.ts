import { createHash } from "node:crypto";
import { type Located, idOf } from "./findings";

const SAMPLE_SIZE = 20;

/**
 * Projects take turns, so that the largest does not fill the sample. Within one, a hash orders the
 * findings: a change to a rule then keeps the labels of the findings that remain.
 */
export function sampleOf(findings: Located[], seed = 1) {
  const drawn = new Map<string, number>();
  return findings
    .map((finding) => ({
      finding,
      lot: createHash("sha256")
        .update(`${seed} ${idOf(finding)}`)
        .digest("hex"),
    }))
    .sort((a, b) => a.lot.localeCompare(b.lot))
    .map(({ finding }) => {
      const turn = drawn.get(finding.snapshot.project) ?? 0;
      drawn.set(finding.snapshot.project, turn + 1);
      return { finding, turn };
    })
    .sort((a, b) => a.turn - b.turn)
    .slice(0, SAMPLE_SIZE)
    .map(({ finding }) => finding);
}
