import type { Violation } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import { type FilePair, pairFiles } from "./files";
import { type Gain, gainKey, type Gains, keptSitesGained, tallyOf } from "./kept-sites";
import { Follower } from "./violations";

/** What one commit did to findings. Suppressed violations are followed like the rest. */
export interface Followed {
  files: FilePair[];
  continued: [was: Violation, now: Violation][];
  born: Violation[];
  ended: { violation: Violation; isFixed: boolean }[];
  /** Complying sites that the commit wrote. A repaired finding is not among them. */
  written: Gains["byFile"];
}

export function followFindings(
  changes: readonly ReportChange[],
  rules: RuleSet,
  files = pairFiles(changes),
): Followed {
  if (changes.every(({ before, after }) => !before?.hasSites && !after?.hasSites))
    return { files, continued: [], born: [], ended: [], written: new Map() };
  const follower = new Follower(changes, files, rules);
  const { pairs: continued, before: gone, after: born } = follower.match();
  const repairable = new Set(gone.map(({ spot }) => spot.rule));
  const { byOwner: gains, byFile: written } = keptSitesGained(files, follower.declarations, repairable);
  const isFixed = (violation: Violation): boolean => {
    const { rule } = violation.spot;
    const owner = follower.owner(violation);
    // A whole file's or package's site can point at another declaration once it complies.
    const isNearby = (other: Gain): boolean =>
      other.rule === rule && dirOf(other.report.path) === dirOf(violation.report.path);
    const gain =
      gains.get(gainKey(owner.id, rule)) ??
      (follower.isWhole(violation) && follower.wholeSurvives(violation)
        ? [...gains.values()].find(isNearby)
        : undefined);
    // A complying site that took its place is a repair, not new code.
    if (gain && gain.count > 0) gain.count--;
    if (follower.isOutOfScope(violation)) return false;
    return follower.isWhole(violation) ? follower.wholeSurvives(violation) : owner.survives;
  };
  const ended = gone.map((violation) => ({ violation, isFixed: isFixed(violation) }));
  for (const { report, rule, count } of gains.values()) tallyOf(written, report).add(rule, count);
  return { files, continued, born, ended, written };
}
