import type { StoredRule } from "@/prisma/store/history/formats";
import { Aggregator } from "@/reports/model/aggregator";
import { Counters, rulesIn } from "@/reports/model/counters";
import { type TimeSeries, follow } from "@/reports/model/time-series";
import { type Figures, figuresOf, type Sparklines, sparklinesOf } from "@/reports/model/figures";
import { evenTimes } from "@/reports/model/range";
import type { Counts } from "@/reports/model/score";
import { NO_STATE } from "@/reports/model/state";
import { isCountOnly, type OpenRepository } from "./open";

/** One rule or package over a range. */
export interface RangeStats extends Figures, Sparklines {
  /** The same as `net`. The API has both. */
  violationsChange: number;
}

export interface RuleStats
  extends RangeStats, Pick<StoredRule, "id" | "pack" | "summary" | "weight" | "severity" | "countOnly"> {
  /** It has had no finding, up to the end of the range. */
  isNeverViolated: boolean;
}

export interface PackageStats extends RangeStats {
  /** Its folder; "" for the root. Only its own files count. */
  path: string;
  hasSubpackages: boolean;
}

export interface Breakdown {
  whole: Figures;
  /** Most findings first. */
  rules: RuleStats[];
  packages: PackageStats[];
  /** Each package's, at the end of the range. */
  counters: ReadonlyMap<string, Counters>;
}

export function rangeStats(allSeries: readonly TimeSeries[], isCountOnly: boolean): RangeStats {
  const figures = figuresOf(allSeries);
  return { ...figures, ...sparklinesOf(allSeries, isCountOnly), violationsChange: figures.net };
}

export function mostFindingsFirst(a: Counts, b: Counts): number {
  return b.violations - a.violations || b.checked - a.checked;
}

/** "a/b/c" gives "", "a" and "a/b". */
export function foldersAbove(folder: string): string[] {
  const parts = folder === "" ? [] : folder.split("/");
  return parts.map((_, depth) => parts.slice(0, depth).join("/"));
}

/** An aggregator that sums a selection as a whole, and each of its packages apart. */
export function aggregateByPackage({ history, selection }: OpenRepository): {
  aggregator: Aggregator;
  all: Counters;
  packages: Map<string, Counters>;
} {
  const all = new Counters(history);
  const packages = new Map<string, Counters>();
  const countersOfFile = new Map<number, Counters[]>();
  for (const file of history.files.values()) {
    if (!selection.keeps(file.id)) continue;
    const own = packages.get(file.package) ?? new Counters(history);
    packages.set(file.package, own);
    countersOfFile.set(file.id, [all, own]);
  }
  return { aggregator: new Aggregator(history, (fileId) => countersOfFile.get(fileId) ?? []), all, packages };
}

/** A selection as a whole, by rule and by package, in one pass. */
export function breakdownOf(repository: OpenRepository): Breakdown {
  const {
    selection: { rules },
    range,
  } = repository;
  const { aggregator, all, packages: counters } = aggregateByPackage(repository);
  const tracks = [
    { counters: all, rules },
    ...rules.map((rule) => ({ counters: all, rules: rulesIn([rule], { rule: rule.id }) })),
    ...[...counters.values()].map((own) => ({ counters: own, rules })),
  ];
  const allSeries = follow(aggregator, tracks, range, evenTimes(range));
  const seriesAt = (index: number): TimeSeries[] => allSeries.slice(index, index + 1);

  const ofRules = rules.map((rule, index) => {
    const { id, pack, summary, weight, severity, countOnly } = rule;
    const isNeverViolated =
      all.of(rule, "introduced") + all.of(rule, "unsilenced") + all.of(rule, "violations") === 0;
    return {
      id,
      pack,
      summary,
      weight,
      severity,
      countOnly,
      isNeverViolated,
      ...rangeStats(seriesAt(1 + index), countOnly),
    };
  });
  const parents = new Set([...counters.keys()].flatMap(foldersAbove));
  const isCount = isCountOnly(repository);
  const packages = [...counters.keys()].flatMap((path, index) => {
    const { before = NO_STATE, after = NO_STATE } = allSeries[1 + rules.length + index] ?? {};
    // A package whose last findings went within the range is still worth a row.
    if (after.checked + after.suppressed === 0 && !(isCount && before.violations > 0)) return [];
    return {
      path,
      hasSubpackages: parents.has(path),
      ...rangeStats(seriesAt(1 + rules.length + index), isCount),
    };
  });
  return {
    whole: figuresOf(seriesAt(0)),
    rules: ofRules.sort(mostFindingsFirst),
    packages: packages.sort(mostFindingsFirst),
    counters,
  };
}
