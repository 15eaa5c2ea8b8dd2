import { sumOf } from "@/lib/lists";
import { bySeverity, type Severity } from "@/lib/severity";
import { oncePer } from "@/reports/model/cache";
import { type CountedRule, OFFSETS } from "@/reports/model/counters";
import { type PartSeries, ruleKey } from "@/reports/model/parts";
import { type PartHistory, ROW_WEEKS } from "./period-stats";
import { pricesAtEnd } from "./prices";

/** Bringing every open finding of a rule into line. */
export interface Fix {
  rule: string;
  summary: string;
  severity: Severity;
  /** It is a repository's own rule. */
  isLocal: boolean;
  violations: number;
  /** What it would add to the score. */
  points: number;
  /** The most findings first. */
  repositories: { name: string; violations: number; points: number }[];
}

const MOST_FIXES = 3;

/** Rules broken outside tests come first, the gravest first, and then by findings × how often their code changes. */
export function bestFixes(histories: readonly PartHistory[], allSites: number): Fix[] {
  const broken = new Map<
    string,
    { rule: CountedRule; weight: number; places: [PartSeries, CountedRule][] }
  >();
  for (const { inPeriod, weekly } of histories) {
    const { part, rules, counters } = inPeriod;
    const recentEdits = weekly.after.edits - (weekly.samples.at(-ROW_WEEKS)?.edits ?? 0);
    for (const rule of rules) {
      const violations = counters.cells[rule.at + OFFSETS.violations]!;
      if (violations <= 0) continue;
      const key = ruleKey(rule, part);
      const found = broken.get(key) ?? broken.set(key, { rule, weight: 0, places: [] }).get(key)!;
      found.weight += (violations - counters.cells[rule.at + OFFSETS.inTests]!) * (1 + recentEdits);
      found.places.push([inPeriod, rule]);
    }
  }
  const ranked = [...broken.values()].sort(
    (a, b) =>
      Number(b.weight > 0) - Number(a.weight > 0) || bySeverity(a.rule, b.rule) || b.weight - a.weight,
  );
  const pricesOf = oncePer((series: PartSeries) => pricesAtEnd(series, allSites));
  return ranked.slice(0, MOST_FIXES).map(({ rule: { id, summary, severity, local }, places }) => {
    const repositories = places.map(([series, rule]) => {
      const violations = series.counters.of(rule, "violations");
      return { name: series.part.repository.name, violations, points: violations * pricesOf(series)(rule) };
    });
    return {
      rule: id,
      summary,
      severity,
      isLocal: local,
      violations: sumOf(repositories, ({ violations }) => violations),
      points: sumOf(repositories, ({ points }) => points),
      repositories: repositories.sort((a, b) => b.violations - a.violations),
    };
  });
}
