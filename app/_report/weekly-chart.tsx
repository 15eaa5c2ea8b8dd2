import type { ReactNode } from "react";
import { parseWeek } from "@/reports/model/calendar";
import { parseBound, timeOf } from "@/reports/model/period";
import { roundScore } from "@/reports/model/score";
import type { ChartData } from "@/reports/render/chart-data";
import type { PeriodInfo } from "@/reports/teams/frame";
import { TrendChart } from "@/app/components/charts/trend-chart";

interface Props extends Pick<ChartData, "unit" | "series"> {
  label: string;
  /** For each week, one value for each series. */
  weeks: readonly { week: string; values: (number | null)[] }[];
  period: PeriodInfo;
  height: number;
}

/** Draws each week's values at its end, as far as the period reaches. */
export function WeeklyChart({ label, unit, series, weeks, period, height }: Props): ReactNode {
  const last = timeOf(parseBound("to", period.to)) ?? Infinity;
  const points = weeks.map(({ week, values }) => ({
    time: Math.min(last, parseWeek(week, period.timeZone).end - 1),
    values: values.map(roundScore),
  }));
  return <TrendChart label={label} height={height} data={{ unit, axis: "time", series, points }} />;
}
