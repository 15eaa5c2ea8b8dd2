import type { ReactNode } from "react";
import { type Query, viewed } from "@/reports/model/query";
import type { ChartData, Metric } from "@/reports/render/chart-data";
import { Segments } from "@/app/components/tabs";

const METRIC_LABELS: Record<Metric, string> = {
  violations: "Findings",
  severity: "By severity",
  density: "Density",
  score: "Score",
};

export const AXIS_LABELS: Record<ChartData["unit"], string> = {
  violations: "Open findings",
  density: "Per 1,000 lines",
  score: "Score",
};

interface Props {
  query: Query;
  shown: Metric;
  linkOf: (query: Query) => string;
  /** Those that make no sense here. */
  without?: (Metric | false)[];
}

export function MetricTabs({ query, shown, linkOf, without = [] }: Props): ReactNode {
  const isOfRule = query.filter.rule !== undefined;
  const offered = (Object.keys(METRIC_LABELS) as Metric[]).filter(
    (metric) => !without.includes(metric) && !(isOfRule && metric === "severity"),
  );
  const tabs = offered.map((metric) => ({
    label: isOfRule && metric === "score" ? "Compliance" : METRIC_LABELS[metric],
    href: linkOf(viewed(query, { ...query.view, metric })),
    isCurrent: metric === shown,
  }));
  return <Segments label="Measure" tabs={tabs} />;
}
