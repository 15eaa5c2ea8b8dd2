import type { ReactNode } from "react";
import { formatKept, formatPercent, formatScore } from "@/lib/format";
import type { SeriesChart } from "@/reports/charts/series";
import type { Figures } from "@/reports/model/figures";
import { commitsLink } from "@/reports/model/links";
import { type Query, viewed } from "@/reports/model/query";
import { Card } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { Link } from "@/app/components/link";
import { AXIS_LABELS, MetricTabs } from "./metric-tabs";
import { SeriesPicker } from "./series-picker";
import { TrendChart } from "./trend-chart";

interface Props {
  query: Query;
  /** This page under another query. */
  linkOf: (query: Query) => string;
  chart: SeriesChart;
  /** Of the first series. */
  figures: Pick<Figures, "score" | "change" | "checked" | "violations">;
  /** The dates that it covers. */
  dates: string;
  /** Its points are commits, so a click opens one. */
  isOfCommits?: boolean;
  /** Of a weekly chart. */
  height?: number;
}

/** A page's main chart, with its measures and the series that the reader adds. */
export function TrendCard({
  query,
  linkOf,
  chart,
  figures,
  dates,
  isOfCommits,
  height = 240,
}: Props): ReactNode {
  const { title, metric, added, missing, ...data } = chart;
  const { score, change, checked, violations } = figures;
  const isOfRule = query.filter.rule !== undefined;
  const label = isOfRule && metric === "score" ? "Compliance" : AXIS_LABELS[chart.unit];
  const withSeries = (compare: string[]): string => linkOf(viewed(query, { ...query.view, compare }));
  const hint = (
    <>
      {metric === "score" && score !== null && (
        <>
          {label} <b className="font-semibold text-ink">{(isOfRule ? formatPercent : formatScore)(score)}</b>{" "}
          <Change value={change} />
          {` · sites that comply: ${formatKept(checked, violations)} · `}
        </>
      )}
      {dates}
    </>
  );
  const actions = (
    <>
      <SeriesPicker subject={query.subject} added={added} />
      <MetricTabs
        query={query}
        shown={metric}
        linkOf={linkOf}
        without={[score === null && metric !== "score" && "score", added.length > 0 && "severity"]}
      />
    </>
  );
  return (
    <Card id="trend" title={title} hint={hint} action={actions}>
      <TrendChart
        data={data}
        label={label}
        height={isOfCommits ? 300 : height}
        commitsLink={isOfCommits ? commitsLink(query) : undefined}
        removeLinks={added.map((value) => withSeries(added.filter((other) => other !== value)))}
      />
      {missing.length > 0 && (
        <p className="mt-2 text-[13px] wrap-anywhere text-muted">
          {`Not measured here: ${missing.map((value) => value.replace(":", " ")).join(", ")}. `}
          <Link href={withSeries(added)} scroll={false} className="text-link print:hidden">
            Remove
          </Link>
        </p>
      )}
      {isOfCommits && (
        <p className="mt-2 text-right text-xs text-muted max-sm:hidden print:hidden">
          {chart.axis === "commits" && "Each step is one commit. "}Click a point to open its commit, or drag
          to zoom.
        </p>
      )}
    </Card>
  );
}
