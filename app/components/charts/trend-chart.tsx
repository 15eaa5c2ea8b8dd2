import type { ReactNode } from "react";
import type { ChartData } from "@/reports/render/chart-data";
import { byColumn } from "@/app/components/by-column";
import { InBrowser } from "./in-browser";
import { TrendDrawing, type TrendOptions } from "./trend-drawing";

/** Enough to name one commit in any history. */
const SHA_LENGTH = 12;

type Props = Omit<TrendOptions, "height"> & { data: ChartData; height?: number };

export function TrendChart({ data, height = 300, ...options }: Props): ReactNode {
  const { points, tags = [], ...chart } = data;
  const brief = points.map((point) =>
    point.sha ? { ...point, sha: point.sha.slice(0, SHA_LENGTH) } : point,
  );
  return (
    <InBrowser height={height} hasLegend={chart.series.length > 1}>
      <TrendDrawing
        chart={chart}
        points={byColumn(brief)}
        tags={byColumn(tags)}
        height={height}
        {...options}
      />
    </InBrowser>
  );
}
