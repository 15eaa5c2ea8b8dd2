/**
 * Follows findings across one commit, so that code which was only moved, renamed or reformatted is not
 * counted as fixed and introduced again. It pairs the two sides of the commit at three levels:
 *
 * 1. Files (`files.ts`): by path, and a deleted file with an added one by its content.
 * 2. Declarations (`declarations.ts`): by name, and otherwise by how alike their code is.
 * 3. Violations (`violations.ts`): within paired declarations, and then across them.
 *
 * Each level tries its surest test first, and hands what is left to the next (`pairing.ts`).
 * A violation with no partner before the commit is a new finding. One with no partner after it has ended:
 * it was fixed if its declaration is still there, and removed if not.
 */
import type { FileReport, Violation } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import { findNewCompliantSites, type Gain } from "./compliant-sites";
import { type FilePair, pairFiles } from "./files";
import { once, push } from "./pairing";
import { Follower } from "./violations";

/** What one commit did to findings. Suppressed violations are followed like the rest. */
export interface Followed {
  files: FilePair[];
  continued: [was: Violation, now: Violation][];
  born: Violation[];
  ended: { violation: Violation; isFixed: boolean }[];
  /** The compliant sites that the commit wrote in each file. Those that fix a finding are left out. */
  written: Map<FileReport, Gain[]>;
}

export function followFindings(changes: readonly ReportChange[], rules: RuleSet): Followed {
  const files = pairFiles(changes);
  const written: Followed["written"] = new Map();
  if (changes.every(({ before, after }) => !before?.hasSites && !after?.hasSites))
    return { files, continued: [], born: [], ended: [], written };
  const follower = new Follower(changes, files, rules);
  const { pairs: continued, before: gone, after: born } = follower.match();
  const gains = findNewCompliantSites(files, follower.declarations);
  const allGains = [...gains.values()].flatMap((byRule) => [...byRule.values()]);
  const gainsOf = once((rule: number) => allGains.filter((gain) => gain.rule === rule));
  const isFixed = (violation: Violation): boolean => {
    const { rule } = violation.site;
    const owner = follower.owner(violation);
    // A site that stands for a whole file or package can point at another declaration once it complies.
    const isNearby = (other: Gain): boolean => dirOf(other.report.path) === dirOf(violation.report.path);
    const gain =
      gains.get(owner.id)?.get(rule) ??
      (follower.isWhole(violation) && follower.wholeSurvives(violation)
        ? gainsOf(rule).find(isNearby)
        : undefined);
    // A compliant site that replaces a violation is a fix, not new code.
    if (gain && gain.count > 0) gain.count--;
    if (follower.isOutOfScope(violation)) return false;
    return follower.isWhole(violation) ? follower.wholeSurvives(violation) : owner.survives;
  };
  const ended = gone.map((violation) => ({ violation, isFixed: isFixed(violation) }));
  for (const gain of allGains) push(written, gain.report, gain);
  return { files, continued, born, ended, written };
}
