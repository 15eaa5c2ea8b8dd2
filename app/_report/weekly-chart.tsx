import type { ReactNode } from "react";
import { endOfDay, parseWeek } from "@/reports/model/calendar";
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

const endOfToday = (zone: string): number => endOfDay(Date.now(), zone);

/** Draws each week's values at its end, but no later than the period's end or today. */
export function WeeklyChart({ label, unit, series, weeks, period, height }: Props): ReactNode {
  const last = Math.min(endOfToday(period.timeZone), timeOf(parseBound("to", period.to)) ?? Infinity);
  const points = weeks.map(({ week, values }) => ({
    time: Math.min(last, parseWeek(week, period.timeZone).end - 1),
    values: values.map(roundScore),
  }));
  return <TrendChart label={label} height={height} data={{ unit, axis: "time", series, points }} />;
}
