import { SEVERITIES } from "@/lib/severity";
import { roundScore } from "@/reports/model/score";
import { densityOf, type State } from "@/reports/model/state";
import type { ChartData, Metric } from "./chart-data";

/** A state's values on a chart: one, or one for each severity. */
export function valuesOf(state: State | null | undefined, metric: Metric): (number | null)[] {
  if (metric === "severity") return SEVERITIES.map((severity) => state?.[severity] ?? null);
  if (!state) return [null];
  return [
    metric === "violations"
      ? state.violations
      : roundScore(metric === "score" ? state.score : densityOf(state)),
  ];
}

export function chartOfMetric(metric: Metric, labels: string[]): Pick<ChartData, "unit" | "series"> {
  return metric === "severity"
    ? { unit: "violations", series: [...SEVERITIES] }
    : { unit: metric, series: labels };
}
