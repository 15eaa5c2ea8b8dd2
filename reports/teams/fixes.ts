import { groupsOf, sumOf } from "../../lib/lists";
import { bySeverity, type Severity } from "../../lib/severity";
import { OFFSETS } from "../model/counters";
import { ruleKey } from "../model/parts";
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
  const open = histories.flatMap(({ inPeriod, weekly }) => {
    const { part, rules, counters } = inPeriod;
    const recentEdits = weekly.after.edits - (weekly.samples.at(-ROW_WEEKS)?.edits ?? 0);
    const broken = rules.filter(({ at }) => counters.cells[at + OFFSETS.violations]! > 0);
    return broken.map((rule) => {
      const violations = counters.of(rule, "violations");
      return {
        rule,
        part,
        inPeriod,
        violations,
        weight: (violations - counters.of(rule, "inTests")) * (1 + recentEdits),
      };
    });
  });
  const ranked = groupsOf(open, ({ rule, part }) => ruleKey(rule, part))
    .map((places) => ({ places, ...places[0].rule, weight: sumOf(places, ({ weight }) => weight) }))
    .sort((a, b) => Number(b.weight > 0) - Number(a.weight > 0) || bySeverity(a, b) || b.weight - a.weight);
  return ranked.slice(0, MOST_FIXES).map(({ id, summary, severity, local, places }) => {
    const repositories = places.map(({ rule, part, inPeriod, violations }) => ({
      name: part.repository.name,
      violations,
      points: violations * pricesAtEnd(inPeriod, allSites)(rule),
    }));
    return {
      ...{ rule: id, summary, severity, isLocal: local },
      violations: sumOf(repositories, ({ violations }) => violations),
      points: sumOf(repositories, ({ points }) => points),
      repositories: repositories.sort((a, b) => b.violations - a.violations),
    };
  });
}
