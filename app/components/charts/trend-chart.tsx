import type { ReactNode } from "react";
import type { ChartData } from "../../../reports/render/chart-data";
import { byColumn } from "../by-column";
import { TrendDrawing, type TrendOptions } from "./trend-drawing";

/** Enough to name one commit in any history. */
const SHA_LENGTH = 12;

export function TrendChart({ data, ...options }: TrendOptions & { data: ChartData }): ReactNode {
  const { points, tags = [], ...chart } = data;
  const brief = points.map((point) =>
    point.sha ? { ...point, sha: point.sha.slice(0, SHA_LENGTH) } : point,
  );
  return <TrendDrawing chart={chart} points={byColumn(brief)} tags={byColumn(tags)} {...options} />;
}
