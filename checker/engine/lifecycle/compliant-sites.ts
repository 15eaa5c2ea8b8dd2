/** Counts the compliant sites that a commit wrote, by comparing each changed declaration with its old self. */
import type { SiteKey } from "@/checker/engine/chunk/result";
import { resultOf } from "@/checker/engine/source/analyser";
import type { Chunk } from "@/checker/engine/source/source-file";
import type { FileReport } from "@/checker/engine/snapshot/report";
import type { Declarations } from "./declarations";
import type { FilePair } from "./files";

/** How many compliant sites of one rule a declaration has after a commit, and did not have before. */
export interface Gain {
  report: FileReport;
  rule: number;
  count: number;
}

/** By declaration id, and then by rule. */
export type Gains = Map<string, Map<number, Gain>>;

/** Mixes the rule into the hash of the site's code. */
const keyOf = ({ rule, hash }: SiteKey): number => (hash + Math.imul(rule, 0x9e3779b1)) | 0;

function innerMap<Value>(maps: Map<string, Map<number, Value>>, owner: string): Map<number, Value> {
  return maps.get(owner) ?? maps.set(owner, new Map()).get(owner)!;
}

/** Visits the compliant sites in the chunks that changed. `isCounted` is false for suppressed and excluded ones. */
function forEachChangedSite(
  pair: FilePair,
  report: FileReport,
  declarations: Declarations,
  visit: (owner: string, site: SiteKey, isCounted: boolean) => void,
): void {
  const ownerOf = (chunk: Chunk | undefined, index: number): string =>
    declarations.ownerOf(pair, report, chunk, index).id;
  for (const chunk of declarations.changed.get(report) ?? []) {
    const result = resultOf(chunk);
    const owners = result.declarations.map((_, index) => ownerOf(chunk, index));
    for (const site of result.compliant)
      visit(owners[site.declaration]!, site, report.isChecked(site.rule, chunk.line + site.row));
  }
  for (const { site, chunk, isSuppressed } of report.judgedCompliant) {
    if (declarations.twinId(report, chunk) === undefined)
      visit(ownerOf(chunk, site.declaration), site, !isSuppressed);
  }
}

export function findNewCompliantSites(pairs: readonly FilePair[], declarations: Declarations): Gains {
  // For each declaration, how many sites of each key it had.
  const old = new Map<string, Map<number, number>>();
  for (const pair of pairs) {
    if (!pair.before) continue;
    forEachChangedSite(pair, pair.before, declarations, (owner, site) => {
      const counts = innerMap(old, owner);
      counts.set(keyOf(site), (counts.get(keyOf(site)) ?? 0) + 1);
    });
  }
  const gains: Gains = new Map();
  for (const pair of pairs) {
    const report = pair.after;
    if (!report) continue;
    forEachChangedSite(pair, report, declarations, (owner, site, isCounted) => {
      const counts = old.get(owner);
      const unmatched = counts?.get(keyOf(site));
      if (unmatched) return void counts?.set(keyOf(site), unmatched - 1);
      if (!isCounted) return;
      const { rule } = site;
      const byRule = innerMap(gains, owner);
      (byRule.get(rule) ?? byRule.set(rule, { report, rule, count: 0 }).get(rule)!).count++;
    });
  }
  return gains;
}
