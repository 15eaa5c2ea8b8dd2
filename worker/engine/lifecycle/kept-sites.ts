import { KEPT_WIDTH } from "../chunk/result";
import { resultOf } from "../source/analyser";
import type { PlacedChunk } from "../source/source-file";
import type { FileReport } from "../tree/report";
import type { Declarations } from "./declarations";
import type { FilePair } from "./files";

/** The complying sites of one rule that a declaration has after a commit, and had not before. */
export interface Gain {
  report: FileReport;
  rule: number;
  count: number;
}

type SiteVisitor = (owner: string, rule: number, mark: number, isCounted: boolean) => void;

function eachChangedSite(
  pair: FilePair,
  report: FileReport,
  declarations: Declarations,
  visit: SiteVisitor,
): void {
  const ownerId = (placed: PlacedChunk | undefined, index: number): string =>
    declarations.ownerOf(pair, report, placed, index).id;
  for (const placed of declarations.changed.get(report) ?? []) {
    const { kept, declarations: all } = resultOf(placed);
    const owners = all.map((_, index) => ownerId(placed, index));
    for (let at = 0; at < kept.length; at += KEPT_WIDTH) {
      const rule = kept[at]!;
      visit(owners[kept[at + 1]!]!, rule, kept[at + 3]!, report.isChecked(rule, placed.line + kept[at + 2]!));
    }
  }
  for (const { spot, placed, isSuppressed } of report.judgedKept) {
    if (declarations.twinId(report, placed) === undefined)
      visit(ownerId(placed, spot.declaration), spot.rule, spot.mark, !isSuppressed);
  }
}

// Marks are below 2 ** 30, so a rule and a mark fit in one number.
const siteKey = (rule: number, mark: number): number => rule * 2 ** 30 + mark;

export const gainKey = (owner: string, rule: number): string => `${owner} ${rule}`;

/** New complying sites, by `gainKey`. */
export function keptSitesGained(pairs: readonly FilePair[], declarations: Declarations): Map<string, Gain> {
  const had = new Map<string, Map<number, number>>();
  for (const pair of pairs) {
    if (!pair.before) continue;
    eachChangedSite(pair, pair.before, declarations, (owner, rule, mark) => {
      const sites = had.get(owner) ?? had.set(owner, new Map()).get(owner)!;
      sites.set(siteKey(rule, mark), (sites.get(siteKey(rule, mark)) ?? 0) + 1);
    });
  }
  const gains = new Map<string, Gain>();
  for (const pair of pairs) {
    const report = pair.after;
    if (!report) continue;
    eachChangedSite(pair, report, declarations, (owner, rule, mark, isCounted) => {
      const sites = had.get(owner);
      const left = sites?.get(siteKey(rule, mark));
      if (left) return sites?.set(siteKey(rule, mark), left - 1);
      if (!isCounted) return;
      const key = gainKey(owner, rule);
      (gains.get(key) ?? gains.set(key, { report, rule, count: 0 }).get(key)!).count++;
    });
  }
  return gains;
}
