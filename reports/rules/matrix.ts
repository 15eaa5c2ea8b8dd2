import { sumOf } from "@/lib/lists";
import type { Track } from "@/reports/model/time-series";
import { compliance } from "@/reports/model/score";

export interface MatrixCell {
  checked: number;
  violations: number;
  /** Null where there are no sites, and for a count-only rule. */
  score: number | null;
}

/** Packages, repositories or teams against rules. A row has one cell for each rule. */
export interface Matrix {
  rules: string[];
  rows: { name: string; cells: MatrixCell[] }[];
}

/** The most rules, and the most rows of a repository's heat map. */
export const MATRIX_SIDE = 12;

/** `sources` are counters with the rules that count in them. */
export function matrixCells(sources: readonly Track[], ruleIds: readonly string[]): MatrixCell[] {
  return ruleIds.map((id) => {
    const found = sources.flatMap(({ counters, rules }) =>
      rules.filter((rule) => rule.id === id).map((rule) => ({ counters, rule })),
    );
    const checked = sumOf(found, ({ counters, rule }) => counters.of(rule, "checked"));
    const violations = sumOf(found, ({ counters, rule }) => counters.of(rule, "violations"));
    return { checked, violations, score: found[0]?.rule.countOnly ? null : compliance(checked, violations) };
  });
}
