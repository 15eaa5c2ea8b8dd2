import type { ReactNode } from "react";
import type { ChartData } from "@/reports/render/chart-data";
import type { Entry } from "@/reports/render/lines";
import type { Sections } from "@/reports/render/sections";
import type { Report } from "@/reports/teams/report";
import { Card, Columns } from "@/app/components/card";
import { AXIS_LABELS } from "@/app/components/charts/metric-tabs";
import { EntryText } from "./sections";
import { WeeklyChart } from "./weekly-chart";

/** Each target and migration, with its way so far. */
export function Goals({ report, sections }: { report: Report; sections: Sections }): ReactNode {
  const card = (
    title: string,
    entry: Entry | undefined,
    unit: ChartData["unit"],
    weeks: { week: string; values: (number | null)[] }[],
    key: number,
  ): ReactNode =>
    entry && (
      <Card key={title + key} title={title}>
        <EntryText {...entry} />
        <div className="mt-3">
          <WeeklyChart
            label={unit === "violations" ? "Left" : AXIS_LABELS[unit]}
            unit={unit}
            series={[title]}
            weeks={weeks}
            period={report.period}
            height={160}
          />
        </div>
      </Card>
    );
  const cards = [
    ...report.targets.map(({ measure, trend }, index) =>
      card(
        "Target",
        sections.targets.entries[index],
        measure === "findings" ? "violations" : measure,
        trend.map(({ week, value }) => ({ week, values: [value] })),
        index,
      ),
    ),
    ...report.migrations.map(({ rule, burnDown }, index) =>
      card(
        `Migration: ${rule}`,
        sections.migrations.entries[index],
        "violations",
        burnDown.map(({ week, remaining }) => ({ week, values: [remaining] })),
        index,
      ),
    ),
  ];
  return (
    cards.length > 0 && <div id="migrations">{cards.length > 1 ? <Columns>{cards}</Columns> : cards}</div>
  );
}
