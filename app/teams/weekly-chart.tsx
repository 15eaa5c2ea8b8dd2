import type { ReactNode } from "react";
import type { ChartData } from "../../reports/render/chart-data";
import { DAY } from "../../lib/format";
import type { WeekInfo } from "../../reports/model/calendar";
import { TrendChart } from "../components/charts/trend-chart";

interface Props {
  label: string;
  unit: ChartData["unit"];
  /** One for each week, up to `week`. */
  values: readonly (number | null)[];
  week: WeekInfo;
  height: number;
}

/** Draws each week's value on its Sunday. */
export function WeeklyChart({ label, unit, values, week, height }: Props): ReactNode {
  const points = values.map((value, index) => ({
    time: Date.parse(week.to) - (values.length - 1 - index) * 7 * DAY,
    values: [value],
  }));
  return <TrendChart label={label} height={height} data={{ unit, axis: "time", series: [label], points }} />;
}
