import { KEPT_WIDTH } from "@/checker/engine/chunk/result";
import { resultOf } from "@/checker/engine/source/analyser";
import type { PlacedChunk } from "@/checker/engine/source/source-file";
import type { FileReport, Site } from "@/checker/engine/snapshot/report";
import { Tally } from "@/checker/engine/snapshot/tally";
import type { Declarations } from "./declarations";
import type { FilePair } from "./files";

/** The complying sites of one rule that a declaration has after a commit, and had not before. */
export interface Gain {
  report: FileReport;
  rule: number;
  count: number;
}

export interface Gains {
  /** By `gainKey`, for the rules under which one may be a repair. */
  byOwner: Map<string, Gain>;
  /** For the other rules: each file's, by rule. */
  byFile: Map<FileReport, Tally>;
}

/** The sites that a declaration had: how many of each `siteKey`. */
type Sites = Map<number, number>;

/** A hash, like the mark, and small enough to stay an unboxed integer. */
const siteKey = (rule: number, mark: number): number => (mark + Math.imul(rule, 0x9e3779b1)) | 0;

export const gainKey = (owner: string, rule: number): string => `${owner} ${rule}`;

export const tallyOf = (tallies: Gains["byFile"], report: FileReport): Tally =>
  tallies.get(report) ?? tallies.set(report, new Tally()).get(report)!;

function put(sites: Sites, key: number): void {
  sites.set(key, (sites.get(key) ?? 0) + 1);
}

function take(sites: Sites | undefined, key: number): boolean {
  const left = sites?.get(key);
  if (left) sites?.set(key, left - 1);
  return Boolean(left);
}

/** Compares the complying sites in a commit's changed chunks with those that their declarations had. */
class SiteComparison {
  readonly gains: Gains = { byOwner: new Map(), byFile: new Map() };
  private readonly had = new Map<string, Sites>();

  constructor(
    private readonly declarations: Declarations,
    private readonly repairable: ReadonlySet<number>,
  ) {}

  addOld(pair: FilePair, report: FileReport): void {
    for (const placed of this.declarations.changed.get(report) ?? []) {
      const { kept } = resultOf(placed);
      const sites = this.ownersIn(pair, report, placed).map((owner) => this.sitesOf(owner));
      for (let at = 0; at < kept.length; at += KEPT_WIDTH)
        put(sites[kept[at + 1]!]!, siteKey(kept[at]!, kept[at + 3]!));
    }
    for (const site of report.judgedKept) {
      const owner = this.changedOwner(pair, report, site);
      if (owner) put(this.sitesOf(owner), siteKey(site.spot.rule, site.spot.mark));
    }
  }

  addNew(pair: FilePair, report: FileReport): void {
    for (const placed of this.declarations.changed.get(report) ?? []) {
      const { kept } = resultOf(placed);
      const owners = this.ownersIn(pair, report, placed);
      const sites = owners.map((owner) => this.had.get(owner));
      for (let at = 0; at < kept.length; at += KEPT_WIDTH) {
        const rule = kept[at]!;
        const declaration = kept[at + 1]!;
        if (take(sites[declaration], siteKey(rule, kept[at + 3]!))) continue;
        if (report.isChecked(rule, placed.line + kept[at + 2]!))
          this.gain(owners[declaration]!, report, rule);
      }
    }
    for (const site of report.judgedKept) {
      const owner = this.changedOwner(pair, report, site);
      if (!owner || take(this.had.get(owner), siteKey(site.spot.rule, site.spot.mark))) continue;
      if (!site.isSuppressed) this.gain(owner, report, site.spot.rule);
    }
  }

  private ownersIn(pair: FilePair, report: FileReport, placed: PlacedChunk): string[] {
    return resultOf(placed).declarations.map(
      (_, index) => this.declarations.ownerOf(pair, report, placed, index).id,
    );
  }

  private changedOwner(pair: FilePair, report: FileReport, { spot, placed }: Site): string | undefined {
    if (this.declarations.twinId(report, placed) !== undefined) return undefined;
    return this.declarations.ownerOf(pair, report, placed, spot.declaration).id;
  }

  private sitesOf(owner: string): Sites {
    return this.had.get(owner) ?? this.had.set(owner, new Map()).get(owner)!;
  }

  private gain(owner: string, report: FileReport, rule: number): void {
    const { byOwner, byFile } = this.gains;
    if (!this.repairable.has(rule)) return tallyOf(byFile, report).add(rule);
    const key = gainKey(owner, rule);
    (byOwner.get(key) ?? byOwner.set(key, { report, rule, count: 0 }).get(key)!).count++;
  }
}

/** New complying sites. `repairable` is the rules that have lost a finding. */
export function keptSitesGained(
  pairs: readonly FilePair[],
  declarations: Declarations,
  repairable: ReadonlySet<number>,
): Gains {
  const comparison = new SiteComparison(declarations, repairable);
  for (const pair of pairs) if (pair.before) comparison.addOld(pair, pair.before);
  for (const pair of pairs) if (pair.after) comparison.addNew(pair, pair.after);
  return comparison.gains;
}
